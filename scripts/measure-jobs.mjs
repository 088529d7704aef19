import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { projectPath } from './lib/project.mjs';

// Runs each job on the corpus, and has edid-decode judge the results:
//   node scripts/measure-jobs.mjs [--every N] [--only PATTERN] [--verbose]

const { values } = parseArgs({
  options: {
    every: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    verbose: { type: 'boolean' },
  },
});
// Two levels down, like the tests' own support files, which find the corpus from there.
const outfile = projectPath('.cache/jobs/trials.mjs');
await build({
  stdin: {
    contents: "export * from './jobs/trials'; export * from './support/shared';",
    resolveDir: projectPath('test'),
  },
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
});
const { damagedCases, loadCorpus, runTrial, soundCases, TRIALS } = await import(pathToFileURL(outfile));

/** One example of each kind. */
function printKinds(label, cases) {
  const kinds = new Map();
  for (const each of cases) {
    const kind = each.why.replace(/\d+/g, 'N').slice(0, 70);
    kinds.set(kind, [...(kinds.get(kind) ?? []), each]);
  }
  for (const [{ why, edid, value = '' }, ...rest] of kinds.values())
    console.error(`  ${1 + rest.length} ${label}: ${why} [${edid} ${value}]`);
}

const sample = loadCorpus().filter((_, index) => index % Number(values.every) === 0);
const cases = soundCases(sample);
const soundNames = new Set(cases.map(({ name }) => name));
const damaged = damagedCases(sample.filter(({ name }) => !soundNames.has(name)));
const unjudged = cases.filter(({ report }) => !report.isWhole).map(({ name }) => name);
console.log(`${sample.length} EDIDs, of which ${damaged.length} are damaged and refused.`);
console.log(`edid-decode crashes on ${unjudged.length} as they are, which are left out. ${unjudged.join(', ')}\n`);
console.log(
  '| Job | Applies to | Done | Refused | Wrong | Damaged | Done, with the damaged |\n| --- | --- | --- | --- | --- | --- | --- |',
);
for (const trial of TRIALS.filter(({ name }) => new RegExp(values.only).test(name))) {
  const { name, applies, refusals, faults } = runTrial(trial, cases);
  const done = applies - refusals.length - faults.length;
  const alsoDamaged = runTrial(trial, damaged).refusals.length;
  const share = (total) => `${((100 * done) / total).toFixed(1)}%`;
  const cells = [applies, share(applies), refusals.length, faults.length, alsoDamaged, share(applies + alsoDamaged)];
  console.log(`| \`${name}\` | ${cells.join(' | ')} |`);
  if (values.verbose)
    for (const [label, list] of Object.entries({ refused: refusals, wrong: faults })) printKinds(label, list);
}
