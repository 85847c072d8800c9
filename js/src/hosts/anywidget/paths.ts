import "../../views/paths/paths.css";
import { applyToPath, publishedPath } from "../../core/documents/path-document";
import { mountPath } from "../../views/paths/widget";
import { widgetOf } from "./connect";

// `applyToPath` makes a path of any values.
export default widgetOf({
  apply: applyToPath,
  read: publishedPath,
  check: (_, value) => value,
  mount: mountPath,
});
