import type { Evaluation } from '../../../c-syntax/expression';
import type { Span } from '../../../core/span';
import { WRITE_TYPES } from '../../packet-types';
import type { Recorder } from '../recorder';
import type { ArgumentLayout } from './call';

type List = readonly Evaluation[];

const MODES: readonly Evaluation[] = [0x00, 0x01, 0x10, 0x11];
const isDummy = (list: List, count: number): boolean =>
  list[count] === 0 && list.length === count + 2 && list.at(-1) === 0;

/** Whether one list has the layout. */
const FITS: Readonly<Record<ArgumentLayout, (list: List) => boolean>> = {
  payload: () => true,
  'mode-first': (list) => list.length > 1 && MODES.includes(list[0] ?? -1),
  'type-first': ([type, command]) => typeof type === 'number' && WRITE_TYPES.has(type) && command !== undefined,
  'length-first': (list) => list[0] === list.length - 1 && list.length > 1,
  'count-first': (list) => list[0] === list.length - 2,
  'count-second': (list) => list[1] === list.length - 2 || isDummy(list, 1),
};

export const ANY_LAYOUT: readonly ArgumentLayout[] = ['type-first', 'length-first', 'count-second', 'count-first'];

/** A mode or a type must open every list. A length must fit most, so that a wrong one is found and not taken as data. */
export function layoutOf(lists: readonly List[], choices: readonly ArgumentLayout[]): ArgumentLayout {
  const fits = (layout: ArgumentLayout): boolean => {
    const share = lists.filter(FITS[layout]).length / lists.length;
    if (layout === 'mode-first') return share === 1;
    return lists.length >= 3 && share >= (layout === 'type-first' ? 1 : 0.75);
  };
  return choices.find(fits) ?? 'payload';
}

export function writeByLayout(span: Span, list: List, layout: ArgumentLayout, out: Recorder): void {
  const [first = { unknown: '' }, second, ...rest] = list;
  const tail = list.slice(1);
  if (layout === 'payload') {
    out.write(span, list, { mayHaveWords: list.length === 2 });
    return;
  }
  if (layout === 'mode-first') {
    out.write(span, tail, { isGeneric: first === 0x10 || first === 0x11 });
    return;
  }
  if (layout === 'type-first' && typeof first === 'number') {
    out.typed(span, first, tail, 'whole');
    return;
  }
  const [count, command] = layout === 'count-second' ? [second, first] : [first, second];
  if (typeof count !== 'number' || command === undefined) {
    out.unread(span, 'Its length is not known.');
    return;
  }
  const own = Number(layout === 'length-first');
  const data = count === own && rest.length === 1 && rest[0] === 0 ? [] : rest;
  out.checkLength(span, count, data.length + own);
  out.write(span, [command, ...data]);
}
