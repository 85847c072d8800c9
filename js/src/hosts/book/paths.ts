import { storedPath } from "../../core/documents/reading";
import { mountPath } from "../../views/paths/widget";
import { bookModule } from "./module";

export default bookModule((host, data, signal) => mountPath(host, storedPath(data), signal));
