import { quote } from '../../core/quoting';
import type { SheetLine } from '../rows/sections';
import { readSize } from '../rows/sizes';
import { DIGITS, plainDigits, quantitySource } from '../rows/values';
import type { SheetDraft } from './draft';
import { findInText, type Source } from './source';

const TEST_NAME =
  /temp|thermal|humid|esd|electro.?static|shock|vibration|altitude|drop|dust|sticking|^[A-Z/]{3,4}$|高温|低温|振|跌落|静电/i;
const SETTING = /^\W{0,2}((?:test method|acceleration|frequency|sweep|active time|pulse|wave) ?: ?.+)/i;

function testIn({ cells, text, table }: SheetLine): readonly string[] {
  if (table.kind === 'plain') return /^(?:\d+ )?(\D{8,60}?) (Ta ?=.*)/.exec(text)?.slice(1) ?? [];
  return cells.map((cell) => cell.text).filter((cell) => !/^\d*$/.test(cell));
}

export function readReliability({ lines }: Source, draft: SheetDraft): void {
  const own = lines.filter(({ section }) => section.topic === 'reliability');
  own.forEach((line, index) => {
    const [name = '', conditions = ''] = testIn(line);
    const title = line.isHeading ? /vibration|shock/i.exec(line.text)?.[0] : undefined;
    if (title !== undefined) {
      const below = own.slice(index + 1, index + 8);
      const end = below.findIndex(({ isHeading }) => isHeading);
      const settings = below.slice(0, end < 0 ? undefined : end).flatMap(({ text }) => SETTING.exec(text)?.[1] ?? []);
      if (settings.length > 0)
        draft.set('reliability/test', `${quote(title)} ${quote(settings.join('; '))}`, { from: [line] });
    } else if (TEST_NAME.test(name) && /\d.{3,}[a-z°%]|\d ?[GhV]/i.test(conditions) && !/^note/i.test(name))
      draft.set('reliability/test', `${quote(name)} ${quote(conditions)}`, { from: [line] });
  });
  const [mtbf] = findInText(own, new RegExp(String.raw`MTBF\D{0,40}(${DIGITS}) ?h`));
  draft.set('reliability/mtbf', mtbf && `${plainDigits(mtbf.groups[0] ?? '')} h`, { from: [mtbf?.line] });
}

export function readPackaging({ lines }: Source, draft: SheetDraft): void {
  for (const line of lines.filter(({ section }) => section.topic === 'packing')) {
    const [, box = '', printed = ''] =
      /(carton|box|pallet)(?: (?:size|dimensions?))?(?: is)?[ :]+(\d.*)/i.exec(line.text) ?? [];
    const { sides = [], unit } = readSize(printed) ?? {};
    if (sides.length === 3 && unit !== undefined)
      draft.set(
        /pallet/i.test(box) ? 'packaging/pallet' : 'packaging/carton',
        `${sides.map(({ limits }) => quantitySource(limits)).join(' x ')} ${unit}`,
        { from: [line] },
      );
    const quantity =
      /quantity in one (?:box|carton) ?: ?(\d+)|\b(\d+) ?(?:pcs|(?:LCD )?modules) ?(?:\/|per) ?(?:1 )?(?:box|carton)/i.exec(
        line.text,
      );
    draft.set('packaging/carton-quantity', quantity?.[1] ?? quantity?.[2], { from: [line] });
  }
}
