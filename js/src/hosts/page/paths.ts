import { storedPath } from "../../core/reading";
import { mountPath } from "../../views/paths/widget";
import { fillMounts } from "./mounts";

const { signal } = new AbortController();
fillMounts("paths", (host, data) => mountPath(host, storedPath(data), signal));
