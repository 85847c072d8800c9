// The core has no DOM, but browsers and Node both have these.
declare function btoa(bytes: string): string;
declare function queueMicrotask(task: () => void): void;
declare function setTimeout(task: () => void, milliseconds: number): number;
declare function clearTimeout(timer: number | undefined): void;
