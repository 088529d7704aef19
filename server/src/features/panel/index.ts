import type { PanelDocument } from '../../document/document';
import { SEQUENCE_NAMES } from '../../panel/init/keys';
import type { LanguageFeatures } from '../features';
import { complete } from './completion';
import { writeOutAction } from './derived';
import { format } from './formatting';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { missingRowActions } from './missing-rows';
import { folding, symbols } from './outline';
import { swatches } from './swatches';
import { renameSymbol, symbolUses } from './symbol-uses';

export const PANEL_FEATURES: LanguageFeatures<PanelDocument> = {
  hover,
  complete,
  symbols,
  folding,
  inlayHints,
  format,
  symbolUses,
  rename: renameSymbol,
  swatches,
  actions: (document, selection) => [...missingRowActions(document, selection), ...writeOutAction(document, selection)],
  actionsOnDemand: async (document, selection) =>
    SEQUENCE_NAMES.some((name) => document.sheet.sequences[name]?.problems.length)
      ? (await import('./convert-sequence')).convertActions(document, selection)
      : [],
};
