import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const projectPath = (path) => resolve(import.meta.dirname, '../..', path);
export const CLI = projectPath('dist/cli.js');

export function corpus(set) {
  const path = projectPath(`../shared/corpus/${set}.jsonl.gz`);
  if (!existsSync(path)) throw new Error(`The benchmark needs the corpus at ${path}.`);
  const lines = gunzipSync(readFileSync(path)).toString().trim().split('\n');
  return lines.map((line) => Buffer.from(JSON.parse(line).hex, 'hex'));
}

export const hexText = (bytes) =>
  `${bytes
    .toString('hex')
    .replace(/../g, '$& ')
    .replace(/(.{47}) /g, '$1\n')}`;

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Runs the measurements in turns, so that a busy moment hits them alike. Gives the median of each. */
export async function medianResults(rounds, ...measurements) {
  const results = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  }
  return results.map((each) => percentile(each, 0.5));
}

/** The same for the times that actions take, in ms. */
export const medians = (rounds, ...actions) => medianResults(rounds, ...actions.map((action) => () => timed(action)));

export const ms = (value) =>
  value >= 1000 ? `${(value / 1000).toFixed(2)} s` : `${value.toPrecision(value < 100 ? 2 : 3)} ms`;
export const mb = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

export function row(measure, ours, beside = '', result = '', target = '', isMet = true) {
  console.log(`| ${measure} | ${ours} | ${beside} | ${result} | ${target}${isMet ? '' : ' (missed)'} |`);
}

/** A row whose time may be at most `limit` times the other. */
export function ratioRow(measure, ours, otherName, other, limit) {
  row(
    measure,
    ms(ours),
    `${otherName}: ${ms(other)}`,
    `${(ours / other).toFixed(2)} times as long`,
    `at most ${limit}`,
    ours / other <= limit,
  );
}
