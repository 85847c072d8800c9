import { storedPath } from "../../core/documents/reading";
import { mountPath } from "../../views/paths/widget";
import { fillMounts } from "./mounts";

const { signal } = new AbortController();
fillMounts("paths", (host, data) => mountPath(host, storedPath(data), signal));
