import { plowableFields } from "../../core/documents/reading";
import { mountFields } from "../../views/fields/widget";
import { bookModule } from "./module";

export default bookModule((host, data, signal) => mountFields(host, plowableFields(data), signal));
