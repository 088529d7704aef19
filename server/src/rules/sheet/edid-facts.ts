import { cited } from '../../core/words';
import type { PanelDocument, SourceEdid } from '../../document/document';
import { DETAILED_TIMING, IMAGE_HEIGHT, IMAGE_WIDTH } from '../../edid/base/detailed-timing';
import { COLOR_DEPTH, GAMMA, INPUT, INTERFACE, SCREEN_HEIGHT, SCREEN_WIDTH } from '../../edid/base/parameters';
import { DESCRIPTOR_TEXT, NAME, TEXT } from '../../edid/base/text-descriptors';
import type { EdidNode } from '../../edid/engine/node';
import type { Known } from '../../panel/resolve/fact';
import { type ActiveArea, areaText, SIDES } from '../../panel/resolve/geometry';
import type { ResolvedPanel } from '../../panel/resolve/resolved-panel';
import type { Sheet } from '../../panel/schema/sheet';
import { around, breaks, differ, LIMIT_BOUNDS, printed } from '../../panel/values/interval';
import type { RuleInfo, SheetFinding, SheetRule } from '../rule';
import { atBytes, checkableEdids, offerSettings, type Setting } from './edid-places';
import { seeRows } from './findings';
import { plainPartNumber } from './part-number';

type BaseBlockCheck = (
  sheet: Sheet,
  base: EdidNode,
  source: SourceEdid,
  datasheet: ResolvedPanel,
) => SheetFinding | SheetFinding[] | undefined;

function baseRule(info: RuleInfo, compare: BaseBlockCheck): SheetRule {
  return {
    ...info,
    check(document: PanelDocument, report) {
      for (const source of checkableEdids(document)) {
        const { base } = source.edid;
        for (const finding of [(base && compare(document.sheet, base, source, document.panel.datasheet)) ?? []].flat())
          report(finding);
      }
    },
  };
}

const SCREEN = { fields: { width: SCREEN_WIDTH, height: SCREEN_HEIGHT }, step: 10, unit: 'cm', name: 'screen size' };
const IMAGE = { fields: { width: IMAGE_WIDTH, height: IMAGE_HEIGHT }, step: 1, unit: 'mm', name: 'image size' };

function sizeFaults({ value: area, rows }: Known<ActiveArea>, base: EdidNode, source: SourceEdid): SheetFinding[] {
  const places = [
    { node: base, ...SCREEN },
    ...base.children.filter(({ layout }) => layout === DETAILED_TIMING).map((node) => ({ node, ...IMAGE })),
  ];
  const wrong = places.filter(({ node, fields, step }) => {
    // A zero means that the size is not given. Makers round either way, so less than a whole step is no fault.
    const isGiven = SIDES.every((side) => node.get(fields[side]) > 0);
    return (
      isGiven &&
      SIDES.some((side) => Math.abs(node.get(fields[side]) * step - area[side].value) >= step + area[side].slack)
    );
  });
  const fixes = offerSettings("Take the EDID's size from the datasheet", source, () =>
    wrong.flatMap(({ node, fields, step }) =>
      SIDES.map((side): Setting => [node, fields[side], String(Math.round(area[side].value / step))]),
    ),
  );
  return wrong.map(({ node, fields, unit, name }) => ({
    ...atBytes(source, node.bytesOf(fields.width, fields.height)),
    message: `The EDID's ${name} is ${node.get(fields.width)} x ${node.get(fields.height)} ${unit}, and the active area is ${areaText(area)}. Desktops will work out a wrong pixel density.`,
    related: seeRows(rows[0]),
    fixes,
  }));
}

const LONGEST_MODEL = 64;
/** So many letters and digits in a row do not agree by chance. */
const TELLING_LENGTH = 6;

const letters = (text: string): string => plainPartNumber(text.slice(0, LONGEST_MODEL));

/** Makers cut the name to 13 characters, add a suffix, or drop a prefix: `156AT02-D01` is an LTN156AT02. */
function namesModel(text: string, model: string): boolean {
  if (model.includes(text) || text.includes(model)) return true;
  const start = model.indexOf(text.slice(0, TELLING_LENGTH));
  return start >= 0 && text.startsWith(model.slice(start));
}

export const EDID_FACT_RULES: readonly SheetRule[] = [
  baseRule(
    {
      code: 'sheet/size',
      severity: 'warning',
      doc: "The EDID's screen size is a centimetre or more from the active area, or a timing's image size a millimetre or more.",
    },
    (_, base, source, { activeArea }) =>
      activeArea.state === 'known' ? sizeFaults(activeArea, base, source) : undefined,
  ),
  baseRule(
    {
      code: 'sheet/depth',
      severity: 'warning',
      doc: "The EDID's colour depth is not the datasheet's. With 'dithering frc' it may be two bits more or less.",
    },
    (sheet, base, source, datasheet) => {
      const [depth, stored] = [
        datasheet.colorDepth.value,
        base.has(COLOR_DEPTH) ? parseInt(base.get(COLOR_DEPTH)) : NaN,
      ];
      const { colorDepth, dithering } = sheet.general;
      if (!colorDepth || depth === undefined || Number.isNaN(stored)) return undefined;
      if (Math.abs(stored - depth) <= (dithering?.value === 'frc' ? 2 : 0)) return undefined;
      return {
        ...atBytes(source, base.bytesOf(COLOR_DEPTH)),
        message: `The EDID gives ${stored} bits a colour, and the datasheet ${depth}. A source will send ${stored > depth ? 'more bits than the panel takes' : 'fewer shades than the panel can show'}.`,
        related: seeRows(colorDepth),
        fixes: offerSettings(`Set the EDID's colour depth to ${depth} bit`, source, () => [
          [base, COLOR_DEPTH, `${depth} bit`],
        ]),
      };
    },
  ),
  baseRule(
    {
      code: 'sheet/interface',
      severity: 'warning',
      doc: 'The EDID names an analog input, or another interface than the datasheet. eDP left as undefined is info.',
    },
    (sheet, base, source) => {
      const { head } = sheet.interface;
      if (!head) return undefined;
      const related = seeRows(head);
      if (base.get(INPUT) === 'analog') {
        const message = `The EDID says that the input is analog, and the datasheet has ${head.value}. Some drivers then ignore the panel.`;
        return { ...atBytes(source, base.bytesOf(INPUT)), message, related };
      }
      const expected = head.value === 'edp' ? 'displayport' : 'undefined';
      if (!base.has(INTERFACE) || base.get(INTERFACE) === expected) return undefined;
      return {
        ...atBytes(source, base.bytesOf(INTERFACE)),
        message: `The EDID's interface is ${base.get(INTERFACE)}, and the datasheet has ${head.value}, which an EDID gives as ${expected}.`,
        severity: base.get(INTERFACE) === 'undefined' ? 'info' : undefined,
        related,
        fixes: offerSettings(`Set the EDID's interface to ${expected}`, source, () => [[base, INTERFACE, expected]]),
      };
    },
  ),
  baseRule(
    {
      code: 'sheet/model',
      severity: 'warning',
      doc: "The EDID's name or text gives another model than the datasheet: often the sign of an EDID copied from another panel. A name that is cut short or has a suffix agrees.",
    },
    ({ panel }, base, source) => {
      const model = letters(panel?.value ?? '');
      const candidates = base.children
        .filter(({ layout }) => layout === NAME || layout === TEXT)
        .map((node) => ({ node, text: node.get(DESCRIPTOR_TEXT).text.trim() }))
        // A model has a size in it. Notebook makers' own part numbers come with a byte that is no letter.
        .filter(({ text }) => /\d\d/.test(text) && /^[ -~]+$/.test(text) && letters(text).length >= TELLING_LENGTH - 1);
      const last = candidates.at(-1);
      if (!panel || !last || candidates.some(({ text }) => namesModel(letters(text), model))) return undefined;
      return {
        ...atBytes(source, last.node.bytesOf(DESCRIPTOR_TEXT)),
        message: `The EDID names the model ${cited(last.text)}, and the datasheet is for ${cited(panel.value)}. It may be another panel's EDID.`,
        related: seeRows(panel),
      };
    },
  ),
  baseRule(
    {
      code: 'sheet/gamma',
      severity: 'warning',
      doc: "The EDID's gamma lies outside the datasheet's limits. Another value than a typical one without limits is info.",
    },
    ({ optical: { gamma: row } }, base, source) => {
      const stored = base.get(GAMMA);
      if (!row || typeof stored !== 'number') return undefined;
      const own = around(stored, 0.005);
      const { min, typ, max } = row.value;
      const broken = LIMIT_BOUNDS.find((bound) => row.value[bound] && breaks(own, bound, printed(row.value[bound])));
      const isUntypical = !min && !max && typ !== undefined && differ(own, printed(typ));
      const stated = broken ? row.value[broken] : isUntypical && typ;
      if (!stated) return undefined;
      return {
        ...atBytes(source, base.bytesOf(GAMMA)),
        message: `The EDID's gamma is ${GAMMA.text(base)}, and the datasheet's ${broken ? 'limit' : 'typical value'} is ${stated.text}. Colour management will shift the grey levels.`,
        severity: broken ? undefined : 'info',
        related: seeRows(row),
        fixes: offerSettings("Take the EDID's gamma from the datasheet", source, () => [
          [base, GAMMA, (typ ?? stated).text],
        ]),
      };
    },
  ),
];
