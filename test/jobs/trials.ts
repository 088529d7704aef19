import { readFileSync } from 'node:fs';
import { openBytes } from '../../server/src/document/open';
import { Edid } from '../../server/src/edid/edid';
import { JobRefusal } from '../../server/src/jobs/catalog';
import { planJob, runJobs } from '../../server/src/jobs/run';
import { projectPath } from '../support/shared';
import { decodeAll } from './peer';

// Whether a job applies, and whether it has done its aim, is read from edid-decode's report and never from our code.

const has = (pattern) => (report) => pattern.test(report.text);
const lacks = (pattern) => (report) => !pattern.test(report.text);
const lists = (report, name) => report.modes.some((mode) => mode.name === name && !mode.only420);
const firstTiming = (report) => report.modes.find(({ source }) => /^DTD +1$/.test(source));
const always = () => true;
const isDigital = has(/Digital display/);
const isHdmi = has(/Data Block \(HDMI\)/);

const YCBCR = /YCrCb|Supports YCbCr|DC_Y444|YCbCr 4:2:0|Deep Color 4:2:0|YCbCr 4:[24]:[24] encoding/;
const HDR = /HDR (?:Static|Dynamic)|\(HDR10\+\)|Video Data Block \(Dolby\)|ST 2084/;
const AUDIO = /Basic audio support|Audio Data Block|Speaker Allocation/;
const VRR = /VRRm(?:in|ax): [1-9]|Data Block \(AMD\)|Dynamic Video Timing Range/;
const SERIAL = /Serial Number: (?!0\n|1\n)|Made in: week [1-9]|Container ID: (?!0{8})/;

/** A mode that is not the first, and not the one that CTA-861 requires. The choice is fixed by the EDID's own report. */
function someMode(report) {
  const modes = report.modes.filter(
    ({ name, only420 }) => !only420 && name !== '640x480@60' && name !== firstTiming(report)?.name,
  );
  return modes[report.text.length % modes.length];
}

/** A detailed timing has 12 bits for the width and 6 for the vertical front porch. Only DisplayID can prefer a mode beyond them that has no VIC. */
function isPreferredInDisplayId({ modes }, name) {
  const hasOtherPlace = modes.some(
    (mode) => mode.name === name && (/^VIC/.test(mode.source) || !(parseInt(name) > 4095 || mode.verticalFront > 63)),
  );
  const marked = modes.filter(({ isMarkedPreferred }) => isMarkedPreferred);
  return !hasOtherPlace && marked.length === 1 && marked[0].name === name;
}

const adding = (value) => ({
  name: `--add-mode ${value}`,
  job: 'add-mode',
  value: () => value,
  applies: (report) => !lists(report, value),
  isDone: (report) => lists(report, value),
});

const removing = (name, choose) => ({
  name: `--remove-mode, ${name}`,
  job: 'remove-mode',
  value: (report) => choose(report).name,
  applies: (report) => choose(report) && report.modes.some((mode) => mode.name !== choose(report).name),
  mayGo: (mode, value) => mode.size === value.split('@')[0] && Math.abs(mode.rate - value.split('@')[1]) < 0.85,
  isDone: (report, value) => !report.modes.some((mode) => mode.name === value),
});

const speakers = (value, channels, last) => ({
  name: `--audio ${value}`,
  job: 'audio',
  value: () => value,
  applies: isDigital,
  isDone: ({ text }) =>
    /Basic audio support/.test(text) &&
    text.includes(`Linear PCM:\n      Max channels: ${channels}`) &&
    last.test(text) &&
    [...text.matchAll(/Max channels: (\d+)/g)].every(([, count]) => count <= channels),
});

const limiting = (limit) => ({
  name: `--max-clock ${limit}`,
  job: 'max-clock',
  value: () => String(limit),
  applies: ({ modes }) => modes.some(({ clock }) => clock > limit) && modes.some(({ clock }) => clock <= limit),
  mayGo: ({ clock }) => clock > limit,
  isDone: ({ modes, text }) =>
    modes.every(({ clock }) => clock <= limit) &&
    [...text.matchAll(/(?:Maximum TMDS (?:clock|Character Rate):|max dotclock) (\d+)/g)].every(
      ([, rate]) => rate < limit + 10,
    ),
});

export const TRIALS = [
  { name: '--rgb-only', job: 'rgb-only', applies: has(YCBCR), mayGo: (mode) => mode.only420, isDone: lacks(YCBCR) },
  { name: '--no-hdr', job: 'no-hdr', applies: has(HDR), isDone: lacks(HDR) },
  { name: '--no-audio', job: 'no-audio', applies: has(AUDIO), isDone: lacks(AUDIO) },
  speakers('stereo', 2, /FL\/FR/),
  speakers('7.1', 8, /RLC\/RRC/),
  {
    name: '--audio-from',
    job: 'audio-from',
    applies: isDigital,
    isDone: ({ text }) => /Enhanced AC-3/.test(text) && text.match(/Max channels/g).length === 2,
  },
  adding('2560x1440@75'),
  adding('1920x1080@50'),
  adding('3840x2160@60'),
  adding('3440x1440@144'),
  removing('any', someMode),
  removing('the preferred one', firstTiming),
  {
    name: '--prefer, a listed mode',
    job: 'prefer',
    value: (report) => someMode(report).name,
    applies: (report) => someMode(report)?.clock < 655,
    // A format with a long front porch, such as 3840x2160 at 25 Hz, fits no detailed timing.
    isDone: (report, value) =>
      [firstTiming(report)?.name, report.firstPreference].includes(value) || isPreferredInDisplayId(report, value),
  },
  {
    name: '--prefer 1600x900@75',
    job: 'prefer',
    value: () => '1600x900@75',
    applies: always,
    isDone: (report, value) => firstTiming(report)?.name === value,
  },
  limiting(165),
  limiting(340),
  {
    name: '--vrr 48-120',
    job: 'vrr',
    value: () => '48-120',
    applies: (report) => isHdmi(report) || (isDigital(report) && has(/Revision: 1\.4[^]*Monitor ranges/)(report)),
    isDone: has(
      /VRRmin: 48 Hz\n +VRRmax: 120 Hz|Minimum Refresh Rate: 48 Hz\n +Maximum Refresh Rate: 120 Hz|\(AMD\).*\n.*\b30 78\b|is continuous frequency[^]*\(Bare Limits\): 48-120 Hz/,
    ),
  },
  { name: '--vrr off', job: 'vrr', value: () => 'off', applies: has(VRR), isDone: lacks(VRR) },
  { name: '--anonymize', job: 'anonymize', applies: has(SERIAL), isDone: lacks(SERIAL) },
  {
    name: '--set product=4660',
    job: 'set',
    value: () => 'product=4660',
    applies: always,
    isDone: has(/Model: 4660\n/),
  },
];

function faultOf(trial, before, after, value) {
  const lost = before.modes.find(
    (mode) => !trial.mayGo?.(mode, value) && !after.modes.some(({ name }) => name === mode.name),
  );
  const failure = [...after.failures].find((text) => !before.failures.has(text));
  const isListed = (vic) => after.modes.some(({ source }) => source === vic);
  const has420 = (report, vic) =>
    report.mapped.includes(vic) || report.modes.some((mode) => mode.only420 && mode.source === vic);
  const remapped =
    trial.job === 'rgb-only'
      ? undefined
      : [...before.mapped, ...after.mapped].find((vic) => isListed(vic) && has420(before, vic) !== has420(after, vic));
  if (!after.isWhole) return 'edid-decode stops before its verdict';
  if (!trial.isDone(after, value)) return 'its aim is not reached';
  if (lost) return `${lost.name} is lost`;
  if (remapped) return `the 4:2:0 of ${remapped} has changed`;
  return failure && `new failure: ${failure}`;
}

function isDamaged(edid) {
  try {
    return !runJobs(edid, []);
  } catch (error) {
    if (error instanceof JobRefusal) return true;
    throw error;
  }
}

/** An EDID that edid-decode crashes on before any job has no judge, and is left out. */
export function runTrial(trial, cases) {
  const donor = openBytes('tv.panel', readFileSync(projectPath('examples/tv.panel')));
  const [refusals, faults, done] = [[], [], []];
  const chosen = cases.filter(({ report }) => report.isWhole && trial.applies(report));
  for (const { name, edid, report } of chosen) {
    const value = trial.value?.(report);
    try {
      const jobs = [planJob({ job: trial.job, value }, donor)];
      const result = runJobs(edid, jobs).edid;
      if (runJobs(result, jobs).edid === result) done.push({ name, report, value, bytes: result.bytes });
      else faults.push({ edid: name, value, why: 'a second run changes more' });
    } catch (error) {
      (error instanceof JobRefusal ? refusals : faults).push({ edid: name, value, why: error.message });
    }
  }
  decodeAll(done.map(({ bytes }) => withoutCopy(bytes))).forEach((after, index) => {
    const { name, report, value } = done[index];
    const why = faultOf(trial, report, after, value);
    if (why) faults.push({ edid: name, value, why });
  });
  return { name: trial.name, applies: chosen.length, refusals, faults };
}

/** A read that went on past the end gives the same blocks again. A source stops at the count in byte 126. */
function withoutCopy(bytes) {
  const length = 128 * (1 + bytes[126]);
  return bytes.every((value, index) => value === bytes[index % length]) ? bytes.subarray(0, length) : bytes;
}

/** Corpus entries with what edid-decode says of each. */
function casesOf(sample, wantsDamaged) {
  const cases = sample
    .map(({ name, bytes }) => ({ name, edid: new Edid(bytes) }))
    .filter(({ edid }) => isDamaged(edid) === wantsDamaged);
  const reports = decodeAll(cases.map(({ edid }) => withoutCopy(edid.bytes)));
  return cases.map((each, index) => ({ ...each, report: reports[index] }));
}

export const soundCases = (sample) => casesOf(sample, false);
/** Every job refuses these. */
export const damagedCases = (sample) => casesOf(sample, true);
