import type { Fix } from '../../core/problem';
import { cited, trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import {
  earlyDisplayOn,
  heldResets,
  isForOtherController,
  LEAST_WAIT_MS,
  overfullPackets,
  type ShortWait,
  shortWaitsAfterReset,
  shortWaitsAfterSleepOut,
} from '../../init/checks';
import type { PagedSequence } from '../../init/pages';
import { statedUnread } from '../../panel/init/read-sequence';
import { unreadMessage } from '../../panel/resolve/sequence';
import type { RuleInfo, SheetFinding, SheetRule } from '../rule';
import { PIXEL_FORMAT } from './pixel-format';

/** What datasheets ask for, so it is what a fix adds. */
const SAFE_WAIT_MS = 120;

const sequencesOf = ({ panel: { datasheet } }: PanelDocument): PagedSequence[] =>
  [datasheet.paged('init'), datasheet.paged('exit')].filter((paged) => paged !== undefined);

function shortWait({ lines, text }: PanelDocument, { step, waitMs }: ShortWait, what: string): SheetFinding {
  const fixes = (): Fix[] => {
    const { end } = lines.lineSpan(lines.positionAt(step.span.end).line);
    const lead = text.slice(step.span.start - lines.positionAt(step.span.start).character, step.span.start);
    const isOwnLine = lead.trim() === '' && !text.slice(step.span.end, end).trim().startsWith('}');
    const at = isOwnLine ? end : step.span.end;
    const edit = {
      span: { start: at, end: at },
      text: `${lines.lineEnd}${isOwnLine ? lead : '  '}wait   ${SAFE_WAIT_MS} ms`,
    };
    return [{ title: `Wait ${SAFE_WAIT_MS} ms here`, edits: [edit], safe: false }];
  };
  const given = waitMs === 0 ? 'with no wait' : `after only ${trimmed(waitMs)} ms`;
  const message = `The next command follows ${what} ${given}. The controller may miss what comes in the first ${LEAST_WAIT_MS} ms.`;
  return { message, span: step.span, fixes };
}

/** What only a file in another dialect can have. Its reader reports it. */
export const DIALECT_RULES: readonly RuleInfo[] = [
  {
    code: 'init/length',
    severity: 'error',
    doc: 'A declared length or count differs from what follows it. A warning where the driver cuts the data or fills it with zeros.',
  },
  {
    code: 'init/table-flag',
    severity: 'warning',
    doc: "A command has the same value as a table's delay or end flag, so the driver never sends it.",
  },
  {
    code: 'init/left-out',
    severity: 'info',
    doc: 'The file does something that is left out of its init sequence, such as a picture, a wait of unknown length or what a driver adds around a table.',
  },
];

export const INIT_RULES: readonly SheetRule[] = [
  {
    code: 'init/unread',
    severity: 'warning',
    doc: 'A statement that sends something was not understood. The sequence is not exported while it has such a step.',
    check({ sheet, original }, report) {
      // In a foreign file, a fault of the statement itself says more.
      const explained = new Set(original?.findings?.map(({ span }) => original.spanOf(span).start));
      const unread = Object.values(sheet.sequences).flatMap(statedUnread);
      for (const step of unread.filter(({ span }) => !original || !explained.has(original.spanOf(span).start)))
        report({ message: unreadMessage(step), span: step.span });
    },
  },
  {
    code: 'init/packet-type',
    severity: 'error',
    doc: 'A short DSI packet type with more bytes than it holds. Only advice where the driver picks the type from the length, as on Rockchip.',
    check(document, report) {
      for (const { data, span } of sequencesOf(document).flatMap(overfullPackets))
        report({ message: `This type is a short packet of 2 bytes, but the payload has ${data.length}.`, span });
    },
  },
  {
    code: 'init/reset',
    severity: 'warning',
    doc: `A command follows a software reset within ${LEAST_WAIT_MS} ms. Advice where it follows the reset pin that soon, or is sent while the pin is low.`,
    check(document, report) {
      for (const sequence of sequencesOf(document)) {
        // The host's own start-up and an inverter on the board are not in the sequence.
        for (const found of shortWaitsAfterReset(sequence)) {
          const isPin = found.step.kind === 'reset';
          report({
            ...shortWait(document, found, isPin ? 'the reset' : 'the software reset (01)'),
            severity: isPin ? 'info' : undefined,
          });
        }
        for (const { span } of heldResets(sequence))
          report({
            message: 'The reset pin stays low while commands are sent. Most controllers then ignore them.',
            span,
            severity: 'info',
          });
      }
    },
  },
  {
    code: 'init/sleep-out',
    severity: 'warning',
    doc: `A command follows sleep out within ${LEAST_WAIT_MS} ms. The end of a sequence is not judged.`,
    check(document, report) {
      for (const found of sequencesOf(document).flatMap(shortWaitsAfterSleepOut))
        report(shortWait(document, found, 'sleep out (11)'));
    },
  },
  {
    code: 'init/order',
    severity: 'warning',
    doc: 'Display on comes before sleep out, and not again after it. A few Renesas and JDI controllers want this order.',
    check(document, report) {
      for (const { displayOn, sleepOut } of sequencesOf(document).flatMap((sequence) => earlyDisplayOn(sequence) ?? []))
        report({
          message:
            'Display on (29) is sent before sleep out (11), and not again after it. Most controllers expect it last.',
          span: displayOn.span,
          related: [{ span: sleepOut.span, message: 'Sleep out is sent here.' }],
        });
    },
  },
  PIXEL_FORMAT,
  {
    code: 'init/controller',
    severity: 'warning',
    doc: "The sequence has the unlock or page command of another controller than the one that 'controller' names.",
    check({ panel, sheet: { controller } }, report) {
      const sequence = panel.datasheet.paged('init');
      if (!controller || !sequence?.inferred || !isForOtherController(sequence, controller.value)) return;
      report({
        message: `This command is for the ${sequence.inferred.controller.name}, but the sheet names ${cited(controller.value)}. The sequence may be for another panel.`,
        span: sequence.inferred.write.span,
        related: [{ span: controller.span, message: 'The controller is named here.' }],
      });
    },
  },
];
