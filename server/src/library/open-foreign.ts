import type { Document } from '../document/document';
import type { Candidate } from '../document/foreign/candidate';
import { chooseCandidate } from '../document/foreign/choose';
import { openCandidate, readForeign } from '../document/foreign/foreign-file';
import { mayBeForeign } from '../document/open';
import { type Documents, type InputFile, openFile, type Picking } from './open';

function picked(candidates: readonly Candidate[], picking: Picking): readonly Candidate[] {
  if (picking === 'all') return candidates;
  return typeof picking === 'function' ? picking(candidates) : [chooseCandidate(candidates, picking.pick)];
}

/**
 * As `openFile`, but also takes an init sequence, a mode line and the like. The readers of those are large, so the
 * command line opens a file first, and loads this module only if it may be foreign.
 */
export function openAnyFile(file: InputFile, picking: Picking, document: Document = openFile(file)): Documents {
  const foreign = mayBeForeign(document) ? readForeign(file.name, file.bytes) : undefined;
  if (!foreign) return [document];
  const [first = document, ...others] = picked(foreign.candidates, picking).map((each) => openCandidate(foreign, each));
  return [first, ...others];
}
