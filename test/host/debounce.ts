import type * as Api from 'obsidian';

export function debounce<T extends unknown[], V>(call: (...given: T) => V, timeout = 0, resetTimer = false) {
  let waiting: { timer: ReturnType<typeof setTimeout>; given: T } | undefined;
  const debounced = ((...given: T) => {
    if (resetTimer) debounced.cancel();
    waiting = { timer: waiting?.timer ?? setTimeout(debounced.run, timeout), given };
    return debounced;
  }) as Api.Debouncer<T, V>;
  debounced.cancel = () => {
    clearTimeout(waiting?.timer);
    waiting = undefined;
    return debounced;
  };
  debounced.run = () => {
    const given = waiting?.given;
    debounced.cancel();
    return given && call(...given);
  };
  return debounced;
}
