/** How long a stuck process is given to say where it is. */
const LAST_WORDS_MS = 1000;

/** Asks a child process one thing at a time. One that dies or is late is reported, and replaced. */
export function watched(start, limitMs) {
  let child;
  return {
    ask(message) {
      const asked = (child ??= start());
      const began = performance.now();
      let [said, isLate] = ['', false];
      return new Promise((resolve) => {
        const timers = [
          // With --trace-sigint, Node prints its stack.
          setTimeout(() => (isLate = asked.kill('SIGINT')), limitMs),
          setTimeout(() => asked.kill('SIGKILL'), limitMs + LAST_WORDS_MS),
        ];
        const finish = (result) => {
          timers.forEach(clearTimeout);
          asked.removeAllListeners('message').removeAllListeners('close').stderr.removeAllListeners('data');
          resolve(result);
        };
        asked.stdout.resume();
        asked.stderr.on('data', (chunk) => (said += chunk));
        asked.on('message', ({ fault }) => isLate || finish({ fault, ms: performance.now() - began }));
        asked.on('close', (_, signal) => {
          child = undefined;
          const telling = said.split('\n').filter((line) => /^\s+at |error/i.test(line));
          finish({
            fault: [isLate || signal === 'SIGINT' ? 'It hangs.' : 'It aborts.', ...telling.slice(0, 6)].join('\n'),
          });
        });
        asked.send(message);
      });
    },
    close: () => child?.kill(),
  };
}
