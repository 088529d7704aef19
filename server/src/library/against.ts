import { InputError } from '../core/errors';
import { candidateList } from '../document/foreign/choose';
import { checkAgainst, requireDatasheet } from '../rules/board/against';
import { MOST_CHECKED, panelsMeantFor } from '../rules/board/choose-panels';
import type { Checker } from './check';
import type { InputFile } from './open';
import { openAnyFile } from './open-foreign';

/** Also reports what breaks a datasheet's limits. Throws an `InputError` if the file holds no datasheet. */
export function checkerAgainst(file: InputFile): Checker {
  const [datasheet] = openAnyFile(file, { pick: undefined });
  requireDatasheet(datasheet);
  /** Which panels were taken from the file that was opened last. */
  let pickingNote = '';
  return {
    picking: (candidates) => {
      const { meant, note } = panelsMeantFor(candidates, datasheet);
      if (meant.length > MOST_CHECKED)
        throw new InputError(`It holds several. Choose one with --pick NAME:${candidateList(meant, candidates)}`);
      pickingNote = note;
      return meant;
    },
    check: (documents, settings) => {
      const note = pickingNote;
      pickingNote = '';
      const { shown, diagnostics, summary } = checkAgainst(documents, datasheet, settings);
      return { shown, diagnostics, summary: summary && `${note} ${summary}`.trim() };
    },
  };
}
