import { plowableFields } from "../../core/documents/reading";
import { mountFields } from "../../views/fields/widget";
import { fillMounts } from "./mounts";

const { signal } = new AbortController();
fillMounts("fields", (host, data) => mountFields(host, plowableFields(data), signal));
