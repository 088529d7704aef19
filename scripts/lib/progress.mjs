/** Runs `work(step)`. Each step is printed as it begins, and again every `period` ms, so that no wait is silent. */
export async function withProgress(title, work, period = 15_000) {
  const start = Date.now();
  const say = (text) => console.error(`  ${title}: ${text} (${Math.round((Date.now() - start) / 1000)} s)`);
  let current = 'working';
  const timer = setInterval(() => say(`still ${current}`), period);
  try {
    const result = await work((step) => {
      current = step;
      timer.refresh();
      say(step);
    });
    say('ready');
    return result;
  } finally {
    clearInterval(timer);
  }
}
