import { ValueError } from '../../core/errors';
import { cited } from '../../core/words';
import { axis, type Axis, type Polarity } from '../../timing/timing';
import { notA, parseInteger } from './codecs';
import type { Field } from './field';
import type { Phrase } from './layout';
import type { EdidNode } from './node';

/** Two values with one unit: `31 x 17 cm` or `50 .. 75 Hz`. */
export function pairPhrase(
  key: string,
  title: string,
  separator: 'x' | '..',
  first: Field,
  second: Field,
  doc: string,
): Phrase {
  const accepts = separator === 'x' ? 'width x height, and the unit' : 'least .. most, and the unit';
  const pattern =
    separator === 'x'
      ? /^([\d.]+)\s*([^\d\s]*?)\s*[x×]\s*([\d.]+)\s*(\S*)$/i
      : /^([\d.]+?)\s*([^\d\s.]*)\s*\.\.\s*([\d.]+)\s*(\S*)$/;
  return {
    key,
    title,
    doc,
    accepts,
    snippet: `$1 ${separator} $2 ${second.codec.unit ?? ''}`.trim(),
    fields: [first, second],
    format: (node) => `${first.text(node).split(' ')[0] ?? ''} ${separator} ${second.text(node)}`,
    expand: (text) => {
      const [, low, lowUnit = '', high, unit = ''] = (text.length < 80 && pattern.exec(text)) || [];
      if (low === undefined || high === undefined) throw notA(text, accepts);
      return new Map([
        [first, `${low} ${lowUnit || unit}`.trim()],
        [second, `${high} ${unit}`.trim()],
      ]);
    },
  };
}

/** The fields of one direction of a stored timing. Blanking includes the borders. */
export interface AxisFields {
  readonly active: Field<number>;
  readonly blank: Field<number>;
  readonly front: Field<number>;
  readonly sync: Field<number>;
  readonly border?: Field<number>;
  readonly polarity: Field<Polarity | 'reserved'>;
}

export function readAxis(node: EdidNode, fields: AxisFields): Axis {
  const front = node.get(fields.front);
  const sync = node.get(fields.sync);
  const border = fields.border ? node.get(fields.border) : 0;
  const polarity = node.has(fields.polarity) ? node.get(fields.polarity) : 'reserved';
  const back = node.get(fields.blank) - front - sync - 2 * border;
  return axis(node.get(fields.active), front, sync, back, polarity === 'reserved' ? undefined : polarity, border);
}

/** `1600 front 64 sync 42 back 356 negative` */
export function formatAxis({ active, front, sync, back, border, polarity }: Axis): string {
  return `${active} front ${front} sync ${sync} back ${back}${border ? ` border ${border}` : ''}${polarity ? ` ${polarity}` : ''}`;
}

export function axisPhrase(key: 'horizontal' | 'vertical', fields: AxisFields): Phrase {
  const unit = key === 'horizontal' ? 'pixels' : 'lines';
  const parts = fields.border ? ['front', 'sync', 'back', 'border'] : ['front', 'sync', 'back'];
  const accepts = `active ${unit}, then 'front N sync N back N', and 'positive' or 'negative'`;
  return {
    key,
    title: key === 'horizontal' ? 'Horizontal timing' : 'Vertical timing',
    doc: `Active ${unit}, front porch, sync width, back porch and sync polarity. The blanking is their sum.`,
    accepts,
    snippet: '$1 front $2 sync $3 back $4 ${5|negative,positive|}',
    words: [...parts, 'negative', 'positive'],
    fields: Object.values(fields) as Field[],
    format: (node) => formatAxis(readAxis(node, fields)),
    expand: (text) => {
      const [active = '', ...words] = text.toLowerCase().split(/\s+/);
      if (!/^\d+$/.test(active)) throw notA(text, accepts);
      const texts = new Map<Field, string>([[fields.active, active]]);
      const given = new Map<string, number>();
      for (let word = words.shift(); word !== undefined; word = words.shift()) {
        if (word === 'positive' || word === 'negative') texts.set(fields.polarity, word);
        else if (parts.includes(word) && !given.has(word)) given.set(word, parseInteger(words.shift() ?? ''));
        else throw new ValueError(`${cited(word)} is out of place: expected ${accepts}.`);
      }
      const part = (name: string): number => {
        const value = given.get(name);
        if (value === undefined) throw new ValueError(`'${name} N' is missing: expected ${accepts}.`);
        return value;
      };
      const border = given.get('border') ?? 0;
      texts.set(fields.front, String(part('front'))).set(fields.sync, String(part('sync')));
      texts.set(fields.blank, String(part('front') + part('sync') + part('back') + 2 * border));
      if (fields.border && border !== 0) texts.set(fields.border, String(border));
      return texts;
    },
  };
}
