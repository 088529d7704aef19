import { readParameters } from '../rows/parameters';
import { type Section, type SheetLine, withSections } from '../rows/sections';
import { nominalOf } from '../rows/values';
import { withoutRunningText } from '../tables/running-text';
import { rowText, type Table } from '../tables/table';
import { PANEL_LEVELS } from '../vocabulary/electrical';
import { PHYSICAL } from '../vocabulary/physical';
import { withoutEdidTable } from './appendix';
import { readBacklight } from './backlight';
import { type Connectors, readConnectors } from './connectors';
import { SheetDraft } from './draft';
import { readGeneral } from './general';
import { readGeometry } from './geometry';
import { readIdentity } from './identity';
import { type Omission, settleRows } from './ledger';
import { findLink, writeLink } from './link';
import { readPackaging, readReliability } from './logistics';
import { readPowerSequence } from './power-sequence';
import { readByVocabulary } from './quantities';
import { partOfRow, type Source } from './source';
import { readSupplies } from './supplies';
import { readTiming } from './timing';

/** In cd/m². A luminance above this in the backlight's table is that of the bare backlight. */
const BRIGHTEST_MODULE = 1500;

export interface SheetReading {
  readonly draft: SheetDraft;
  /** Without page headers and the EDID table. */
  readonly lines: readonly SheetLine[];
  readonly omissions: readonly Omission[];
  readonly connectors: Connectors;
}

/** Gives the rows of a datasheet's tables their keys. The order counts: a reader takes its rows away from those after it. */
export function readSheet(tables: readonly Table[], fileName: string): SheetReading {
  const draft = new SheetDraft();
  const lines = withoutEdidTable(withSections(withoutRunningText(tables)));
  readIdentity(
    tables.flatMap(({ rows }) => rows.map((row) => ({ text: rowText(row) }))),
    lines,
    fileName,
    draft,
  );
  // The revision history quotes old values.
  const current = lines.filter(({ section }) => section.topic !== 'history');
  const source: Source = { lines: current, parameters: readParameters(current) };
  const parts = new Map(source.parameters.map((row) => [row, partOfRow(row)]));
  const about = (part: Section['part']): Source['parameters'] =>
    source.parameters.filter((row) => parts.get(row) === part);

  const { resolution, area } = readGeometry(source, draft);
  const connectors = readConnectors(source, draft);
  const link = findLink(source, connectors.pins);
  const channels = readTiming(source, about('panel'), draft, resolution, link);
  if (link.kind === 'lvds' && link.channels === undefined && channels > 1)
    draft.set('interface/channels', `${channels}`, { comment: 'the timing table counts this many pixels to a clock' });
  readPowerSequence(source, draft);
  // The backlight's table may give the module's luminance, but its colours and temperatures are its own.
  const luminances = about('backlight').filter(
    ({ labels, limits, condition }) =>
      /lumin|bright|亮度|unifor/i.test(labels.join()) &&
      !/without|w\/o/i.test(labels.join() + condition) &&
      (nominalOf(limits) ?? 0) <= BRIGHTEST_MODULE,
  );
  readByVocabulary(PHYSICAL, [...about('panel'), ...luminances], draft);
  readSupplies(about('panel'), draft);
  // With several supplies, the power is not that of the logic supply alone.
  const isOpen = (key: string): boolean =>
    key === 'electrical/power'
      ? !draft.has('electrical/rail')
      : link.kind !== undefined || !key.startsWith('interface');
  readByVocabulary(
    PANEL_LEVELS.filter(({ key }) => isOpen(key)),
    about('panel'),
    draft,
  );
  readBacklight(source, about('backlight'), [...connectors.pins, ...connectors.backlightPins], area, link, draft);
  writeLink(source, draft, link, connectors.pins, readGeneral(source, draft));
  readReliability(source, draft);
  readPackaging(source, draft);
  return { draft, lines, connectors, omissions: settleRows(lines, source.parameters, draft) };
}
