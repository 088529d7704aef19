import { quote } from '../../core/quoting';
import { isNamed, nameOf, type Parameter } from '../rows/parameter';
import { readPhrase } from '../rows/phrases';
import { quantitySource } from '../rows/values';
import { SUMMARY } from '../vocabulary/entry';
import { CONTROLLER_NAMES, INTERFACE_NAMES, TEXTS } from '../vocabulary/summary';
import type { SheetDraft } from './draft';
import { isWithin, quantityOf, writeFirst } from './quantities';
import { findInText, partOfRow, type Source, tablesFirst } from './source';

const CHIP = /(?<![A-Za-z\d])(?!RGB|COG|TFT|FPC|SPI)[A-Z]{1,4}-?\d{3,5}[A-Z\d]{0,5}(?:-[A-Z\d]{1,4})?(?![a-z])/;
const TOUCH_CHIP = /^(?:GT\d|FT[3-7]\d|CST|GSL|ILI2|TSC|XPT|CHSC|MXT)/;

/** What sheets say in a sentence and not in a table. The pattern's first group fills the value. */
const SENTENCES: readonly (readonly [path: string, pattern: RegExp, value: (group: string) => string])[] = [
  [
    'general/viewing-direction',
    /viewing (?:angle|direction)(?: is at)?[ :]+(\d{1,2}) o'? ?clock/i,
    (hour) => quote(`${hour} o'clock`),
  ],
  ['general/dithering', /\b[68][- ]?bits? ?(?:\+|with|&)? ?(?:Hi-?|A-?)?FRC|\bdithered \d/i, () => 'frc'],
  ['electrical/termination', /\b(\d{2,3}) ?(?:ohms?|Ω) (?:terminat\w+ )?resistor between/i, (ohms) => `${ohms} Ω`],
  [
    'timing/clock-edge',
    /data (?:shall|should|must) be valid at the (falling|rising) edge/i,
    (edge) => edge.toLowerCase(),
  ],
];

/** Bits for each primary at the interface. Dithering makes the number of colours no guide above 262K. */
function readDepth({ lines }: Source, draft: SheetDraft): number | undefined {
  const has = (pattern: RegExp): boolean => findInText(lines, pattern, SUMMARY).length > 0;
  const [stated] = findInText(
    lines,
    /(?:RGB|depth|dithered|with an?|true|colou?rs? ?\() ?(6|8|10)[- ]?bits?(?! ?\+| with| ?&)|\b(6|8|10)[- ]?bits? colou?r/i,
    SUMMARY,
  );
  const [few] = findInText(lines, /262(?:,144|\s?K)/i, SUMMARY);
  let depth = stated ? Number(stated.groups.find(Boolean)) : few && !has(/16[.,][27]|65 ?K/i) ? 6 : undefined;
  if (depth === 6 && stated && has(/\b6[- ]?bits? ?(?:\+|with|&)|FRC/i)) depth = undefined;
  draft.set('general/color-depth', depth === undefined ? undefined : `${depth} bit`, { from: [(stated ?? few)?.line] });
  return depth;
}

function readTexts({ lines }: Source, rows: readonly Parameter[], draft: SheetDraft): void {
  for (const [path, names, wanted] of TEXTS) {
    const found = rows.filter(
      (row) => isNamed(row, names) && wanted.test(row.value) && row.line.table.kind !== 'plain',
    );
    const [first] = found;
    draft.set(
      path,
      first &&
        quote(
          `${first.value.replace(/(?: -)?[ ,]*$/, '')}${/^\d+$/.test(first.value) && /clock/i.test(first.unit) ? " o'clock" : ''}`,
        ),
      {
        from: found.filter(({ value }) => value === first?.value),
      },
    );
    // Without columns, the label is all that shows where the value starts.
    for (const line of lines.filter(
      ({ table, section }) => table.kind === 'plain' && SUMMARY.includes(section.topic),
    )) {
      const value =
        new RegExp(String.raw`^(?:\d+ )?(?:${names.source})[ :]+(.*?)(?: -)*$`, 'i').exec(line.text)?.[1] ?? '';
      if (wanted.test(value)) draft.set(path, quote(value), { from: [line] });
    }
  }
}

function readTouch({ lines, parameters }: Source, draft: SheetDraft): void {
  const rows = tablesFirst(
    parameters.filter((row) => partOfRow(row) === 'touch' && !/advice|packing|reliab/.test(row.section.topic)),
  );
  for (const row of rows) {
    const [name, from] = [nameOf(row), [row]];
    const chip = /\bic\b|controller|driver|芯片/i.test(name) ? CHIP.exec(row.value)?.[0] : undefined;
    draft.set('touch/controller', chip && quote(chip), { from });
    if (INTERFACE_NAMES.test(name))
      draft.set(
        'touch/bus',
        /^(?:I2C|IIC|SPI|USB|UART)(?= ?(?:interface|bus)?$)/i.exec(row.value)?.[0].toLowerCase().replace('iic', 'i2c'),
        { from },
      );
    if (/points?|fingers?|点数/i.test(name))
      draft.set('touch/points', /^(\d{1,2})(?: ?(?:points?|fingers?))?$/i.exec(row.value)?.[1], { from });
    if (
      /type|technology|panel$/i.test(name) &&
      !/capacitive.*resistive|resistive.*capacitive|option/i.test(name + row.value)
    )
      draft.set('touch/technology', /capacitive|resistive/i.exec(row.value)?.[0].toLowerCase(), { from });
  }
  const supplies = rows.filter(
    (row) => /supply|power|operating vol|工作电压/i.test(nameOf(row)) && row.section.topic !== 'ratings',
  );
  writeFirst(
    draft,
    'touch/supply-voltage',
    supplies.flatMap((row) => quantityOf(row, ['voltage']) ?? []).filter((each) => isWithin(each, 1.5, 5.5)),
  );
  const [address] = draft.has('touch')
    ? findInText(lines, /(?:I2C|IIC|slave) address\W{1,4}(0x[0-7][\da-f])\b(?! ?[/(,]| or)/i)
    : [];
  draft.set('touch/address', address?.groups[0], { from: [address?.line] });
}

/** Two ranges in one cell, under a label that names operation first and storage second. */
function readTemperaturePair(rows: readonly Parameter[], draft: SheetDraft): void {
  for (const row of rows.filter((each) => /temp.*operat.*storage|operat.*storage.*temp/i.test(nameOf(each)))) {
    const ranges = row.value.match(/[-+]?\d+ ?(?:°C)? ?(?:to|~) ?[-+]?\d+/g) ?? [];
    if (ranges.length !== 2) continue;
    ['operating', 'storage'].forEach((key, index) =>
      draft.set(`ratings/${key}-temperature`, quantitySource(readPhrase(ranges[index] ?? '') ?? {}, '°C'), {
        from: [row],
      }),
    );
  }
}

/** What the summary table and the sentences say, beyond quantities. Returns the colour depth. */
export function readGeneral(source: Source, draft: SheetDraft): number | undefined {
  const { lines } = source;
  const rows = tablesFirst(
    source.parameters.filter(
      (row) => partOfRow(row) === 'panel' && [...SUMMARY, 'electrical', 'optical'].includes(row.section.topic),
    ),
  );
  readTexts(source, rows, draft);
  readTemperaturePair(rows, draft);
  for (const row of rows.filter((each) => isNamed(each, CONTROLLER_NAMES))) {
    const chip = CHIP.exec(row.value)?.[0];
    if (chip !== undefined && !TOUCH_CHIP.test(chip)) draft.set('controller', quote(chip), { from: [row] });
  }
  readTouch(source, draft);
  const modes = findInText(lines, /normally[ -]?(wh|bl)/i, SUMMARY);
  if (new Set(modes.map(({ groups }) => groups[0]?.toLowerCase())).size === 1)
    draft.set('general/display-mode', /w/i.test(modes[0]?.groups[0] ?? '') ? 'normally-white' : 'normally-black', {
      from: modes.map(({ line }) => line).slice(0, 1),
    });
  const [rohs] = findInText(lines, /RoHS compl/i, SUMMARY);
  draft.set('general/compliance', rohs && quote('RoHS'), { from: [rohs?.line] });
  const [total] = findInText(
    lines,
    /consumption ?:? total ?:? ?(\(?[\d.]+\)? ?W(?:att)?(?: ?\((?:typ|max)\.?\))?)/i,
    SUMMARY,
  );
  draft.set('general/power', quantitySource(readPhrase(total?.groups[0] ?? '') ?? {}, 'W'), { from: [total?.line] });
  for (const [path, pattern, value] of SENTENCES) {
    const [found] = findInText(lines, pattern);
    if (found) draft.set(path, value(found.groups[0] ?? ''), { from: [found.line] });
  }
  return readDepth(source, draft);
}
