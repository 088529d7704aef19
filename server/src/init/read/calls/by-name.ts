import type { Evaluation } from '../../../c-syntax/expression';
import { flatten, isList, unknownOf, type Value, writtenName } from '../scope';
import { afterHandles, type Call, type CallContext, type CallReader, keyOf, numberIn, takeBuffer } from './call';
import { ANY_LAYOUT, layoutOf, writeByLayout } from './layout';
import { mentionUnknownWait } from './waits-and-pins';

/* Every vendor and hobbyist names the two calls of a command and its data anew, but from the same few words. */
const VERB = '(?:write|wr|send|transmit|tx|out|put)';
const OWNER = '(?:lc[dm]|tft|spi|ssd|dsi|mipi|oled|epd|[a-z]{2,3}\\d{4}[a-z]?)';
const WIDTH = '(?:8|9|16)?(?:bits?|byte)?';
const named = (nouns: string, letter: string): RegExp =>
  new RegExp(
    `(?:(?:${VERB}[a-z\\d]{0,8}|^${OWNER}{0,2}w?)(?:${nouns})|(?:${nouns})${VERB}|(?:${VERB}|^w)${letter})${WIDTH}$`,
  );
const COMMAND = named('command|comm|cmd|com|index|addr|address|reg|register|inst|instruction|ctrl', '[ci]');
const DATA = named('data|dat|parameter|parm|param|para|par|pa', 'd');
const SENDS = /write|send|transmit|xfer|transfer|cmd|comm|dcs|^wr|wr$|wr(?:reg|byte|dat)|setreg|instr/;
const SENDS_NOTHING =
  /read|^rd|get|print|^(?:dev|pr|drm|esp)(?:err|warn|info|dbg|log|debug)|log[a-z]?$|(?:begin|start|end|stop)(?:tft)?write|gpio|pin|digital|^write[lwb]|i2c|iic|pmic|bias|^(?:tps|nt50|lm3|ktd|ocp|sm5|aw3|lp3|rt[45])\d|uart|serial|eeprom|flash|mutex|lock|backlight|pwm|mode$|init$/;
/** Settings of the test jig itself. */
const JIG_SETTING =
  /power|boost|volt|standby|lane|mode|video|timing|porch|clk|clock|pll|[hv](?:bp|fp|sa)|^set|key|^mem/;

export const isDrawingName = (name: string): boolean =>
  /clear(?!_?(?:err|int|flag|stat))|fill|draw|show(?!.*init)|flush|paint/i.test(name);
export const isCommandOrDataName = (name: string): boolean =>
  (COMMAND.test(keyOf(name)) || DATA.test(keyOf(name))) && !SENDS_NOTHING.test(keyOf(name));

/** `Write(Command, 0x11)` and `WriteByte(0x11, LCD_CMD)` say in an argument what the other one is. */
function roleInArguments(call: Call): { role: 'command' | 'data'; value: Value | undefined } | undefined {
  if (call.values.length !== 2 || !SENDS.test(call.key)) return undefined;
  const roles = call.written.map((items, index) => {
    const name = items.length === 1 && /[A-Z]/.test(writtenName(items[0])) ? writtenName(items[0]) : '';
    const isFlag = unknownOf(call.values[index]) !== undefined || call.values[index] === 0 || call.values[index] === 1;
    if (isFlag && /^(?:\w+_)?(?:cmd|command|comm)$/i.test(name)) return 'command';
    return isFlag && /^(?:\w+_)?(?:data?|par|param|parameter)$/i.test(name) ? 'data' : undefined;
  });
  const role = roles[0] ?? roles[1];
  return role && { role, value: call.values[roles[0] ? 1 : 0] };
}

/** A call with one value, which its name or its other argument marks as a command or as data. */
export const readCommandOrData: CallReader = (call, context) => {
  const { out } = context;
  const values = afterHandles(call);
  const byName =
    values.length === 1 && isCommandOrDataName(call.name) ? (DATA.test(call.key) ? 'data' : 'command') : undefined;
  const { role, value } = roleInArguments(call) ?? { role: byName, value: values[0] };
  if (!role || value === undefined || (role === 'command' && isList(value))) return false;
  const hasBridge = ['GP_COMMAD_PA', 'GP_COMMAND_PA'].some((name) => context.argumentLists(name).length > 0);
  // Where a file has both LCD_WR_DATA8 and LCD_WR_DATA, the second sends 16 bits.
  const hasByteTwin = role === 'data' && context.argumentLists(`${call.name}8`).length > 0;
  const isWord = (hasByteTwin || /16(?:bits?)?$/.test(call.key)) && typeof value === 'number';
  if (role === 'data') out.data(call.span, isWord ? [value >> 8, value & 0xff] : flatten([value]));
  else if (hasBridge && call.key === 'spiwritecmd') out.isAtBridge = true;
  else {
    out.dialect = 'command and data calls';
    out.command(call.span, numberIn(value), { isWide: isWord });
  }
  return true;
};

/** `(command, buffer, length)` in any order of the last two, with or without the command. */
function withBuffer(call: Call, values: readonly Value[], { out }: CallContext): Evaluation[] | undefined {
  const at = values.findIndex(isList);
  const [buffer, rest] = [values[at], values.filter((_, index) => index !== at)];
  if (rest.length > 2 || rest.some(isList)) return undefined;
  const hasLength =
    at === 0 || values.length === 3 || (isList(buffer) && rest[0] === buffer.length && buffer.length > 1);
  const length = hasLength ? rest.pop() : undefined;
  if (at === 0 && rest.length > 0) return undefined;
  return [
    ...flatten(rest),
    ...(length === undefined ? flatten([buffer ?? []]) : takeBuffer(call.span, buffer, length, out)),
  ];
}

/** A function that is neither known nor defined in the file. One that seems to send is read, or else reported. */
export const readUnknownCall: CallReader = (call, context) => {
  const { out } = context;
  const hex = call.isScriptLine && call.values.length > 1 ? /^0x|^[\da-f]{2}$/i : /^0x/i;
  const hexCount = call.written.filter(([item]) => hex.test(item?.text ?? '') && !item?.macro).length;
  const isSender = SENDS.test(call.key) || isCommandOrDataName(call.name);
  if (/init(?:ial)?(?:seq|code|cmd|reg)/.test(call.key) && !call.isScriptLine && !out.isEmpty) {
    out.unread(call.span, `${call.name} is not in this file.`);
    return true;
  }
  if (!isSender && hexCount === 0) mentionUnknownWait(call, out);
  if (call.values.length === 0 || SENDS_NOTHING.test(keyOf(call.path))) return false;
  if (!isSender) {
    const maySend = hexCount > 0 && hexCount >= call.values.length - 1 && !JIG_SETTING.test(call.key);
    if (maySend) out.unread(call.span, `What ${call.name} sends is not known.`);
    return maySend;
  }
  const values = afterHandles(call);
  const isGeneric = /^gen(?:eric)?$/i.test(unknownOf(call.values[0]) ?? '') || /generic|gen(?:wr|cmd)/.test(call.key);
  const list = values.some(isList) ? withBuffer(call, values, context) : flatten(values);
  const lists = context.argumentLists(call.name);
  // A function that only ever takes one byte may send commands, data, or both.
  const isAmbiguous =
    lists.every(({ length }) => length === 1) && !values.some(isList) && !/dcs|cmd|mipi|dsi/.test(call.key);
  out.dialect = `${call.name} calls`;
  const mayBeForOtherChip = context.usesPlatform === true && !/dcs|mipi|dsi|generic|command/.test(call.key);
  if (!list || isAmbiguous || mayBeForOtherChip) out.unread(call.span, `What ${call.name} sends is not known.`);
  else if (DATA.test(call.key) && !/cmd|comm|reg/.test(call.key) && out.hasOpenWrite) out.data(call.span, list);
  else {
    const layout = values.some(isList) ? 'payload' : layoutOf(lists, ANY_LAYOUT);
    if (layout === 'payload') out.write(call.span, list, { isGeneric, mayHaveWords: list.length === 2 });
    else writeByLayout(call.span, list, layout, out);
  }
  return true;
};
