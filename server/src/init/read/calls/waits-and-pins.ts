import type { Evaluation } from '../../../c-syntax/expression';
import type { Item } from '../../../c-syntax/tree';
import type { Recorder } from '../recorder';
import { writtenName } from '../scope';
import { afterHandles, type Call, type CallReader, keyOf, numberIn } from './call';

const UNIT = '(?:x?(?<factor>\\d+)?(?:n(?=[mu]))?(?<unit>[mun]?s)(?:ec)?|(?<long>milli|micro)(?:s|seconds)?|range)';
const WAITS = [
  new RegExp(`(?<prefix>^[mun]|(?<=lcm|lcd|rt|thread|ms|us)[mu])?delay${UNIT}?(?:cmd|instr)?$`),
  new RegExp(`^(?:mipidsi|k|os)?(?<prefix>[mufs])?sleep${UNIT}?$`),
  new RegExp(`(?:sleep|wait)${UNIT}$|^wait$`),
  /(?<prefix>[mu])sleep(?:interruptible)?$|sleepfor$|^kbusywait$/,
];
const MS_IN: Readonly<Record<string, number>> = { n: 1e-6, ns: 1e-6, u: 1e-3, us: 1e-3, f: 1e-3, micro: 1e-3, s: 1000 };

export const isWaitName = (name: string): boolean => WAITS.some((pattern) => pattern.test(keyOf(name)));

/** `120ms`, `0.2s` or `120 ms`, as scripts and YAML write it. */
export function timeInMs(text: string): number | undefined {
  const [, digits, unit = 'ms'] = /^(\d+(?:\.\d+)?) ?([mu]?s)?(?:ec)?$/i.exec(text) ?? [];
  return digits === undefined ? undefined : Number(digits) * (MS_IN[unit.toLowerCase()] ?? 1);
}

export const readWait: CallReader = (call, { out }) => {
  const found = WAITS.map((pattern) => pattern.exec(call.key)).find(Boolean);
  if (!found || /^(?:set|get)/.test(call.key)) return false;
  const { prefix, factor, unit, long } = found.groups ?? {};
  // Mbed's `wait` takes seconds, and vendors' takes whole milliseconds.
  const hasFraction = call.written.flat().some(({ kind, text }) => kind === 'number' && text.includes('.'));
  const isSeconds = !call.isScriptLine && (call.name === 'sleep' || (call.name === 'wait' && hasFraction));
  const isMicro = /(?:^|_)us?_?delay|^k_busy_wait$/i.test(call.name);
  const scale = Number(factor ?? 1) * (isSeconds ? 1000 : isMicro ? 1e-3 : (MS_IN[unit ?? long ?? prefix ?? ''] ?? 1));
  const written = call.written
    .flat()
    .map(({ text }) => text)
    .join('');
  const stated = /\d[mu]?s/i.test(written) ? timeInMs(written) : undefined;
  // A range has two times, and the first counts. Otherwise the time is last, after any handle.
  const value = call.key.endsWith('range') ? call.values.at(-2) : afterHandles(call).at(-1);
  if (value === undefined && !factor) return false;
  const count = value === undefined ? 1 : numberIn(value);
  out.wait(call.span, stated ?? (typeof count === 'number' ? count * scale : count));
  return true;
};

/** A function that is not known may wait by its name, in a unit that it does not tell. */
export function mentionUnknownWait({ name, key, values, span }: Call, out: Recorder): void {
  const seemsToWait = /delay(?!ed)|sleep(?!in|out|mode)|wait$/.test(key) && !/set|get|enter|exit/.test(key);
  if (seemsToWait && typeof values[0] === 'number' && values[0] > 1 && !out.isEmpty)
    out.report('init/left-out', span, `How long ${name} waits is not known. It is left out of the sequence.`);
}

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/\W+/g, '_')
    .toLowerCase();

/** The panel's reset pin, and not that of a touch controller or a bridge. */
export function namesResetPin(name: string): boolean {
  const words = wordsOf(name);
  const isOther = /(?:^|_)(?:c?tp|ts|touch|soft|sw|bits|delay|ms|time|control|bridge)(?:_|$)|2828|gpio_pin_reset/.test(
    words,
  );
  return (
    !isOther &&
    /(?:^|_)(?:lc[dm])?[nx]?(?:reset|rst|rest|res[xb]?)[nbx]?(?:_|$)/.test(words) &&
    !/^res$|[hvxy]_res|hor|ver/.test(words)
  );
}

function levelIn(name: string): Evaluation | undefined {
  const words = wordsOf(name);
  if (/_(?:set|set_bits|high|hi|h|1)$/.test(words)) return 1;
  return /_(?:clr|clear|reset_bits|low|lo|l|0)$/.test(words) ? 0 : undefined;
}

const mentionsResetPin = (items: readonly Item[]): boolean => items.some((item) => namesResetPin(writtenName(item)));

function resetLevel(call: Call): Evaluation | undefined {
  const isPinCall =
    /gpio|pin|digital/i.test(call.path) &&
    !/mode|config|init|dir(?!ection_output)|get|read|request|free/i.test(call.path);
  const named = levelIn(call.name);
  if (isPinCall && call.written.slice(0, named === undefined ? -1 : undefined).some(mentionsResetPin))
    return named ?? numberIn(call.values.at(-1));
  if (!namesResetPin(call.path) || /gpio_reset_pin/.test(call.name)) return undefined;
  if (call.values.length === 0) return named;
  const last = call.values.at(-1);
  return last === 0 || last === 1 ? last : undefined;
}

export const readResetPin: CallReader = (call, { out }) => {
  const level = resetLevel(call);
  if (typeof level !== 'number') return false;
  out.pin(
    call.span,
    level ? 'high' : 'low',
    /^(?:gpiod_|dm_gpio_|gpio_pin_set)/.test(call.name) ? 'logical' : 'physical',
  );
  return true;
};
