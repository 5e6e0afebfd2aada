const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Real disk calls let the page paint between them. A timer would do that too, but at 4 ms a call. */
export function nextTask() {
  return new Promise<void>((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    if (!channel) {
      channel = new MessageChannel();
      channel.port1.onmessage = () => waiting.shift()?.();
    }
    waiting.push(resolve);
    channel.port2.postMessage(null);
  });
}
