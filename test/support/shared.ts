import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { projectPath } from '../../scripts/lib/project.mjs';

export { projectPath };
export const sharedPath = (...parts) => projectPath('../shared', ...parts);

/** The reason to skip if the reference data is not beside the project. */
export const missingShared = existsSync(sharedPath('corpus')) ? undefined : '../shared is not there';

let corpus;

/** Every corpus EDID, as `{name, bytes, report, set}`. */
export function loadCorpus() {
  return (corpus ??= ['displays', 'rare'].flatMap((set) =>
    gunzipSync(readFileSync(sharedPath('corpus', `${set}.jsonl.gz`)))
      .toString()
      .trim()
      .split('\n')
      .map((line) => {
        const { name, hex, report } = JSON.parse(line);
        return { name, bytes: Uint8Array.from(Buffer.from(hex, 'hex')), report, set };
      }),
  ));
}
