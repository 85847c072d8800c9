import "../../views/fields/fields.css";
import { applyToFields, publishedFields } from "../../core/documents/field-document";
import { readSetting } from "../../core/documents/reading";
import { mountFields } from "../../views/fields/widget";
import { widgetOf } from "./connect";

export default widgetOf({
  apply: applyToFields,
  read: publishedFields,
  check: readSetting,
  mount: mountFields,
});
