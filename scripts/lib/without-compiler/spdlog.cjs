// Takes the place of @vscode/spdlog, which is C++, in code-server. The Output view shows the files that it writes.
const { appendFileSync, mkdirSync } = require('node:fs');
const { dirname } = require('node:path');

/** In the order of spdlog's level numbers. */
const LEVELS = ['trace', 'debug', 'info', 'warning', 'error', 'critical'];

/** Local time, as `2025-01-31 23:59:59.999`. */
function timestamp() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, -1).replace('T', ' ');
}

/** Nothing is buffered or rotated: each start of code-server has a new folder of logs. */
exports.createAsyncRotatingLogger = async (_name, path) => {
  mkdirSync(dirname(path), { recursive: true });
  let threshold = 0;
  let isPlain = false;
  const writer = (level) => (message) => {
    if (LEVELS.indexOf(level) < threshold) return;
    try {
      appendFileSync(path, isPlain ? message : `${timestamp()} [${level}] ${message}\n`);
    } catch {
      // A log that cannot be written must not stop the editor.
    }
  };
  return {
    ...Object.fromEntries(LEVELS.map((level) => [level === 'warning' ? 'warn' : level, writer(level)])),
    setLevel: (level) => (threshold = level),
    clearFormatters: () => (isPlain = true),
    setPattern() {},
    flush() {},
    drop() {},
  };
};

exports.setFlushOn = () => {};
