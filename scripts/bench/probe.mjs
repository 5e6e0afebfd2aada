/** Runs in the page, so that no figure includes the way to the browser and back. It can use nothing outside itself. */
export function installProbe() {
  const find = (selector) => document.querySelector(selector);
  const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  const painted = () => frame().then(() => new Promise((resolve) => setTimeout(resolve)));
  const stageNow = () => find('.seedbed-progress [role=progressbar]')?.getAttribute('aria-valuetext');

  const marks = [];
  const mark = (name) => void marks.push({ name, at: performance.now() });
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });

  const watchers = new Set();
  const stages = [];
  new MutationObserver(() => {
    const name = stageNow();
    if (name !== stages.at(-1)?.name) stages.push({ name, at: performance.now() });
    for (const watcher of watchers) watcher();
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ['aria-valuetext'] });

  function until(holds) {
    return new Promise((resolve) => {
      const watcher = () => holds() && (watchers.delete(watcher), resolve());
      watchers.add(watcher);
      watcher();
    });
  }

  window.probe = {
    mark,

    /** Presses a button and waits for what it leads to. Gives the time, and the stages that the progress modal showed. */
    async step(name, button, leadsTo) {
      mark(name);
      const start = performance.now();
      button.click();
      // Any other modal is a refusal or a failure.
      const other = () => find('.seedbed-modal:not(.seedbed-progress)');
      await until(() => find(leadsTo) || (other()?.querySelector('.seedbed-text') && !button.isConnected));
      if (!find(leadsTo)) throw new Error(other().innerText);
      await painted();
      const shown = stages.filter(({ at }) => at >= start);
      const parts = shown.flatMap(({ name, at }, index) =>
        name ? [{ name, ms: (shown[index + 1]?.at ?? performance.now()) - (index === 0 ? start : at) }] : [],
      );
      return { name, ms: performance.now() - start, parts };
    },

    /** From a press until the status line has changed and the page is painted. */
    async answer(name, button) {
      mark(name);
      const status = find('.seedbed-status');
      const before = status.firstChild;
      const start = performance.now();
      button.click();
      await until(() => status.firstChild !== before);
      await painted();
      return { ms: performance.now() - start, said: status.textContent };
    },

    /** From a press until an element has been drawn anew and the page is painted. */
    async redraw(name, button, selector) {
      mark(name);
      const before = find(selector);
      const start = performance.now();
      button.click();
      await until(() => find(selector) && find(selector) !== before);
      await painted();
      return { name, ms: performance.now() - start, said: find(selector).textContent.slice(0, 60) };
    },

    /** Scrolls by four rows or so a frame, turning at the ends. */
    async scroll(name, list) {
      mark(name);
      const frames = [];
      let drawn = 0;
      let step = 160;
      let last = await frame();
      while (frames.length < 180) {
        const top = list.scrollTop;
        list.scrollTop += step;
        if (list.scrollTop === top) step = -step;
        const now = await frame();
        frames.push(now - last);
        last = now;
        drawn = Math.max(drawn, list.firstElementChild.childElementCount);
      }
      return { name, frames, drawn, rows: Number(list.firstElementChild.style.getPropertyValue('--seedbed-rows')) };
    },

    /** Presses a button, and then Cancel once a stage has run for a while. Null if the work ends first. */
    async cancel(stage, afterMs, button, leadsTo) {
      mark(`Cancel during “${stage}”`);
      button.click();
      await until(() => stageNow() === stage || find(leadsTo));
      if (!find(leadsTo)) await new Promise((resolve) => setTimeout(resolve, afterMs));
      if (stageNow() !== stage) return until(() => find(leadsTo)).then(() => null);
      const start = performance.now();
      find('.seedbed-progress button').click();
      await until(() => [undefined, 'Putting things back'].includes(stageNow()));
      const ms = performance.now() - start;
      await until(() => !stageNow());
      return { ms, overMs: performance.now() - start };
    },

    longTasks: () =>
      tasks.map(({ startTime, duration }) => ({
        ms: duration,
        during: marks.findLast(({ at }) => at <= startTime + duration)?.name,
      })),
  };
}
