import { hexNumber } from '../../core/hex';
import { escapeMarkdown, hoverTable } from '../../core/markdown';
import { trimmed } from '../../core/words';
import { bytesOfMode, type Edid, type EdidMode, modesOf } from '../../edid/edid';
import { BitField, type Field } from '../../edid/engine/field';
import type { EdidNode } from '../../edid/engine/node';
import { placeText, specOf, trailOf } from '../../edid/places';
import { type Axis, lineRateKHz, linesPerField, modeName, type Timing, totalOf } from '../../timing/timing';

export const RULE = '\n\n---\n\n';
const LONGEST_RAW = 48;
const MOST_MODES = 12;

/** One field: its value, its bits and what it means. */
export function fieldMarkdown(node: EdidNode, field: Field): string {
  const raw = field.rawText(node);
  const isWrong = field instanceof BitField && field.isComputed && !field.isImplied(node);
  const remark = isWrong ? `should be ${field.impliedText(node)}` : field.explanation(node);
  const spec = specOf(node, field);
  return [
    `**${escapeMarkdown(field.title)}**: ${escapeMarkdown(field.text(node))}${remark ? ` — ${escapeMarkdown(remark)}` : ''}`,
    `\`${field.key}\` · ${placeText(node, field)} · raw \`${raw.length > LONGEST_RAW ? `${raw.slice(0, LONGEST_RAW)}…` : raw}\``,
    escapeMarkdown(field.doc) + (spec ? ` *${escapeMarkdown(spec)}*` : ''),
  ].join('  \n');
}

/** A whole mode, with its rates. */
export function timingMarkdown(timing: Timing, source?: string): string {
  const row = (name: string, axis: Axis, total: number): string[] =>
    [name, axis.active, axis.front, axis.sync, axis.back, total, axis.polarity ?? '-'].map(String);
  const frameLines = linesPerField(timing) * (timing.interlaced ? 2 : 1);
  const rates = `pixel clock ${trimmed(timing.clockKHz / 1000)} MHz, line rate ${trimmed(lineRateKHz(timing))} kHz`;
  const table = hoverTable(
    ['', 'Active', 'Front', 'Sync', 'Back', 'Total', 'Polarity'],
    [row('H', timing.horizontal, totalOf(timing.horizontal)), row('V', timing.vertical, frameLines)],
  );
  return `**${modeName(timing)}**${source ? ` (${escapeMarkdown(source)})` : ''}: ${rates}\n\n${table}`;
}

/** One mode in full, or several as a list. */
export function modesMarkdown(modes: readonly EdidMode[]): string | undefined {
  const [first] = modes;
  if (!first) return undefined;
  if (modes.length === 1)
    return timingMarkdown(first.timing, first.preferred ? `${first.source}, preferred` : first.source);
  const items = modes
    .slice(0, MOST_MODES)
    .map(
      ({ timing, source }) =>
        `- ${modeName(timing)}, ${trimmed(timing.clockKHz / 1000)} MHz (${escapeMarkdown(source)})`,
    );
  return [...items, ...(modes.length > MOST_MODES ? [`- and ${modes.length - MOST_MODES} more`] : [])].join('\n');
}

/** The modes that some bytes of a node take part in. */
export function modesAt(node: EdidNode, bytes: readonly number[]): EdidMode[] {
  return modesOf(node).filter((mode) => bytesOfMode(mode).some((index) => bytes.includes(index)));
}

/** Every field that a byte holds, and the mode that it is part of. */
export function byteHover(edid: Edid, index: number): string {
  const node = edid.root.nodeAt(index);
  const heading = `${escapeMarkdown(trailOf(node).join(' › '))} · byte ${hexNumber(index)} (${index})`;
  const fields = edid.fieldsAt(index).map(({ field }) => fieldMarkdown(node, field));
  return [`${heading}\n\n${fields.join('\n\n')}`, modesMarkdown(modesAt(node, [index]))].filter(Boolean).join(RULE);
}
