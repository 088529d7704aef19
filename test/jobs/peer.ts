import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const AT_ONCE = 6;
const MODE = /^ +(.+?): +(\d+)x(\d+)(i?) +([\d.]+) Hz +\d+:\d+ +[\d.]+ kHz +([\d.]+) MHz/;

/** What edid-decode says of an EDID. A failure is known by its words, without its numbers or its block. */
function readReport(whole) {
  const [text] = whole.split(/^edid-decode SHA/m);
  const failures = (whole.split(/^Failures:$/m)[1] ?? '')
    .split('\n')
    .filter((line) => line.startsWith('  '))
    .map((line) => line.trim().replace(/0x[\da-f]+|[\d.]*\d/g, 'N'));
  const modes = [];
  let heading = '';
  for (const line of text.split('\n')) {
    if (/^ {0,2}\S/.test(line)) heading = line;
    const [, front] = /^ +Vfront +(\d+)/.exec(line) ?? [];
    if (front && modes.length > 0) modes.at(-1).verticalFront = Number(front);
    const [, source, width, height, scan, rate, clock] = MODE.exec(line) ?? [];
    // These blocks point at modes that are listed elsewhere.
    if (!source || /Capability Map|Preference/.test(heading) || (/HDMI\)/.test(heading) && !/HDMI VIC/.test(source)))
      continue;
    const size = `${width}x${height}${scan}`;
    modes.push({
      source,
      size,
      rate: Number(rate),
      clock: Number(clock),
      only420: /4:2:0 Video/.test(heading),
      isMarkedPreferred: /, preferred\b/.test(line),
      name: `${size}@${Math.round(rate)}`,
    });
  }
  const mapped = [...text.matchAll(/Capability Map Data Block:\n((?: {4}.*\n)*)/g)].flatMap(
    ([, lines]) => lines.match(/VIC +\d+/g) ?? [],
  );
  const [, size, rate] = /Preference Data Block:\n +VIC +\d+: +(\S+) +([\d.]+)/.exec(text) ?? [];
  const isWhole = /^EDID conformity: /m.test(whole);
  return { text, isWhole, failures: new Set(failures), modes, mapped, firstPreference: `${size}@${Math.round(rate)}` };
}

/** Shells run them: a process started from Node costs several times as much. */
export function decodeAll(edids) {
  const folder = mkdtempSync(join(tmpdir(), 'panelsmith-peer-'));
  try {
    edids.forEach((bytes, index) => writeFileSync(join(folder, String(index)), bytes));
    const script = `seq 0 ${edids.length - 1} | xargs -P ${AT_ONCE} -n 100 sh -c 'for n; do edid-decode -c -s $n > $n.txt; done' sh`;
    spawnSync('sh', ['-c', script], { cwd: folder });
    return edids.map((_, index) => readReport(readFileSync(join(folder, `${index}.txt`), 'latin1')));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
