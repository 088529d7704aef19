import { cited, listed } from '../../core/words';
import type { Document } from '../../document/document';
import type { Candidate } from '../../document/foreign/candidate';
import { panelOf } from '../../document/resolved';
import { plainPartNumber } from '../sheet/part-number';

/** More than these are a catalogue, and the user must pick. */
export const MOST_CHECKED = 6;
const SHORTEST_MODEL = 4;

const resolutionOf = ({ entries }: Candidate): string | undefined =>
  entries.find(({ key }) => key === 'general')?.children?.find(({ key }) => key === 'resolution')?.value;

/**
 * Those of a file's panels that a datasheet may be meant for: the ones in use, narrowed by its model and then its size.
 * The note says which they are, if the file has others.
 */
export function panelsMeantFor(
  candidates: readonly Candidate[],
  datasheet: Document,
): { readonly meant: readonly Candidate[]; readonly note: string } {
  const panel = panelOf(datasheet);
  const [model, size] = [plainPartNumber(panel.model.value ?? ''), panel.resolution.value];
  const isInUse = ({ isAlternative }: Candidate): boolean => !isAlternative;
  const hasModel = ({ name, otherNames = [] }: Candidate): boolean =>
    model.length >= SHORTEST_MODEL && [name, ...otherNames].some((each) => plainPartNumber(each).includes(model));
  const hasSize = (candidate: Candidate): boolean =>
    size !== undefined && resolutionOf(candidate) === `${size.width} x ${size.height}`;
  const meant = [isInUse, hasModel, hasSize].reduce(
    (left, test) => (left.some(test) ? left.filter(test) : left),
    candidates,
  );
  if (meant.length === candidates.length) return { meant, note: '' };
  const unused = meant.some(hasSize) ? undefined : candidates.find((each) => hasSize(each) && !isInUse(each));
  const hint = unused ? ` ${cited(unused.name)} has the datasheet's resolution, and is not in use.` : '';
  return { meant, note: `Checked ${listed(meant.map(({ name }) => cited(name)))}, of ${candidates.length}.${hint}` };
}
