// A message wakes the kernel and makes JupyterLab redraw its status, and both would slow the
// repaint that an edit causes. So an edit waits for that, and later messages keep their order.

const HIDDEN_TAB_MS = 50; // A hidden tab never repaints.

export function afterRepaint(send: (message: object) => void): (message: object) => void {
  const queue: object[] = [];
  const flush = () => {
    for (const message of queue.splice(0)) {
      try {
        send(message);
      } catch {
        // A host throws once its kernel is gone. That is one more lost message.
      }
    }
  };
  return (message) => {
    if (queue.push(message) > 1) return;
    if (!("edits" in message)) return flush();
    requestAnimationFrame(() => setTimeout(flush));
    setTimeout(flush, HIDDEN_TAB_MS);
  };
}
