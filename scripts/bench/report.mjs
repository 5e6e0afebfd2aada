const TARGETS = {
  taskMs: 100,
  cancelMs: 500,
  /** What a person takes for "at once". */
  detailMs: 200,
  answerMs: 300,
  /** For 19 frames in 20. At 60 a second, this allows one dropped frame and not two in a row. */
  frameMs: 34,
  rowsDrawn: 100,
  memoryMb: 1000,
};

const time = (ms) => (ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms)} ms`);
const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Prints the figures, and gives the targets that were missed. */
export function report(whole, cancelled) {
  const missed = [];
  const heading = (text) => console.log(`\n${text}`);
  function line(name, figure, { about = '', misses = false } = {}) {
    console.log(`  ${name.padEnd(40)}${figure.padStart(9)}  ${misses ? 'MISSED  ' : ''}${about}`.trimEnd());
    if (misses) missed.push(`${name}, ${figure}`);
  }

  heading(whole.plan);
  for (const { name, ms, parts } of whole.steps) {
    line(name, time(ms));
    if (parts.length > 1) for (const part of parts) line(`  ${part.name}`, time(part.ms));
  }
  line('In all', time(whole.steps.reduce((sum, { ms }) => sum + ms, 0)));

  heading(`Longest main-thread tasks (at most ${TARGETS.taskMs} ms)`);
  const tasks = [...whole.tasks, ...cancelled.tasks].filter(({ during }) => during).sort((a, b) => b.ms - a.ms);
  const longest = tasks.filter((task) => task === tasks.find(({ during }) => during === task.during));
  for (const { during, ms } of longest) line(during, time(ms), { misses: ms > TARGETS.taskMs });
  if (longest.length === 0) console.log('  None reached 50 ms, the least that the browser reports.');

  heading(
    `Frames while scrolling, 95th percentile (at most ${TARGETS.frameMs} ms, and ${TARGETS.rowsDrawn} rows drawn)`,
  );
  for (const { name, frames, drawn, rows } of whole.scrolls) {
    const slow = quantile(frames, 0.95);
    const about = `median ${time(quantile(frames, 0.5))}, worst ${time(quantile(frames, 1))}, ${drawn} of ${rows} rows drawn`;
    line(name, time(slow), { about, misses: slow > TARGETS.frameMs || drawn > TARGETS.rowsDrawn });
  }

  heading(`Cancel answers (within ${TARGETS.cancelMs} ms)`);
  for (const { stage, ms, overMs } of cancelled.cancels) {
    if (ms === undefined) line(stage, '-', { about: 'over too soon to cancel' });
    else
      line(stage, time(ms), {
        about: overMs > ms + 1 ? `put back after ${time(overMs)}` : '',
        misses: ms > TARGETS.cancelMs,
      });
  }

  heading(`Fewer or more folders (within ${TARGETS.detailMs} ms)`);
  for (const { ms, said } of whole.details) {
    const [name, about] = said.split(': ');
    line(name, time(ms), { about, misses: ms > TARGETS.detailMs });
  }

  heading(`Offers and notes (within ${TARGETS.answerMs} ms)`);
  for (const { name, ms, said } of whole.answers)
    line(name, time(ms), { about: said.replace(/\s+/g, ' '), misses: ms > TARGETS.answerMs });

  heading(`Peak memory (under ${TARGETS.memoryMb} MB)`);
  const megabytes = Math.round(whole.memory / 1e6);
  if (whole.memory === null) console.log('  Not measured: it is read from Linux’s /proc.');
  else
    line('The page and its worker', `${megabytes} MB`, {
      about: 'with the stand-in’s disk',
      misses: megabytes >= TARGETS.memoryMb,
    });
  return missed;
}
