import type { Severity } from '../../core/problem';
import { plural, trimmed } from '../../core/words';
import { type Fact, type Known, regardless } from '../../panel/resolve/fact';
import type { LvdsMapping } from '../../panel/resolve/link';
import type { PanelTiming, ResolvedPanel } from '../../panel/resolve/resolved-panel';
import { around, BEYOND, BOUND_NAMES, breaks, LIMIT_BOUNDS, printed, shown } from '../../panel/values/interval';
import { type BoardCheck, type Place, sure, type Topic } from './board-check';

/** The panel that a file describes, and where one of its facts stands there. */
export interface FileSide {
  readonly panel: ResolvedPanel;
  placeOf(fact: Known<unknown>, topic: Topic): Place;
}

type Complaint = readonly [message: string, severity?: Severity];

/** Compares one fact of both sides, and says whether they differ. */
function compareFact<Value>(
  out: BoardCheck,
  file: FileSide,
  [topic, code]: readonly [Topic, string],
  facts: readonly [own: Fact<Value> | Known<Value> | undefined, right: Fact<Value>],
  judge: (own: Value, right: Value) => Complaint,
): boolean {
  const given = facts[0] && regardless(facts[0]);
  const [own, right] = [given && sure(given), sure(facts[1])];
  out.covers(topic, right, own);
  if (!own || !right || own.value === right.value) return false;
  const [message, severity] = judge(own.value, right.value);
  out.report(code, file.placeOf(own, topic), message, right.rows[0]?.span, severity);
  return true;
}

function mappingComplaint({ datasheet }: BoardCheck, own: LvdsMapping, right: LvdsMapping): Complaint {
  const lead = `The mapping is ${own}, and the datasheet's is ${right}.`;
  if (datasheet.stated('interface', 'alternateMapping').value === own)
    return [`${lead} The panel must be strapped for ${own}.`, 'warning'];
  // The first three lanes of JEIDA carry the six high bits, whatever follows them.
  if (own.startsWith('jeida') && right.startsWith('jeida'))
    return [`${lead} The picture shows, but without its lowest bits.`, 'warning'];
  return [`${lead} The bits land in the wrong places, and the picture has false colours.`];
}

export function checkLink(out: BoardCheck, file: FileSide): void {
  const compare = <Value>(
    topic: Topic,
    factOf: (panel: ResolvedPanel) => Fact<Value>,
    judge: (own: Value, right: Value) => Complaint,
  ): boolean => compareFact(out, file, [topic, 'link'], [factOf(file.panel), factOf(out.datasheet)], judge);
  const isOtherKind = compare(
    'interface',
    (panel) => panel.interface,
    (own, right) => [
      `The link is ${own}, and the panel takes ${right}. That is right only with a bridge between them.`,
      // Boards feed a transmitter from a parallel bus, and describe the bus.
      own === 'rgb' ? 'warning' : undefined,
    ],
  );
  if (isOtherKind) return;
  const kind = regardless(out.datasheet.interface)?.value;
  compare(
    'channels',
    (panel) => panel.stated('interface', 'channels'),
    (own, right) => [`The link has ${plural(own, 'channel')}, and the panel ${right}.`],
  );
  const isLvds = kind === 'lvds' && regardless(file.panel.interface)?.value === 'lvds';
  if (kind === 'lvds' && !isLvds) out.covers('mapping', sure(out.datasheet.mapping), false);
  const isMappingWrong =
    isLvds &&
    compare(
      'mapping',
      (panel) => panel.mapping,
      (own, right) => mappingComplaint(out, own, right),
    );
  if (kind === 'dsi' || kind === 'edp' || kind === 'vbyone')
    compare(
      'lanes',
      (panel) => panel.lanes,
      (own, right) => [
        `The link has ${plural(own, 'lane')}, and the panel ${right}.${own < right ? ' A controller takes fewer only if its init sequence or its pins say so.' : ''}`,
      ],
    );
  const isBusOther =
    kind === 'rgb' &&
    compare(
      'bus width',
      (panel) => panel.busWidth,
      (own, right) =>
        Math.min(own, right) < 16
          ? [`The bus has ${own} lines, and the panel ${right}. One is serial and the other parallel.`]
          : [
              `The bus has ${own} lines, and the panel ${right}. That works if the high bits of each colour are wired to each other.`,
              'info',
            ],
    );
  const isFormatOther = compare(
    'pixel format',
    (panel) => panel.stated('interface', 'pixelFormat'),
    (own, right) => [
      `The pixel format is ${own}, and the datasheet's is ${right}. The controller must be set to the one that is sent.`,
      'warning',
    ],
  );
  compare(
    'DSI mode',
    (panel) => panel.stated('interface', 'dsiMode'),
    (own, right) =>
      own === 'command' || right === 'command'
        ? [`The DSI mode is ${own}, and the datasheet's is ${right}. The panel gets no picture.`]
        : [`The DSI mode is ${own}, and the datasheet's is ${right}. Many controllers take both.`, 'warning'],
  );
  // A depth that only follows from the link says nothing more.
  if (!isMappingWrong && !isBusOther && !isFormatOther && regardless(file.panel.colorDepth)?.origin !== 'computed')
    compare(
      'colour depth',
      (panel) => panel.colorDepth,
      (own, right) => [
        `The depth is ${own} bits, and the panel has ${right}. The host ${own < right ? 'drops bits that the panel could show' : 'does not dither, so gradients show bands'}.`,
        'warning',
      ],
    );
  checkLaneRate(out, file);
}

/** Only a host that is told its lane rate has one. */
function checkLaneRate(out: BoardCheck, file: FileSide): void {
  const [own, right] = [file.panel, out.datasheet].map((panel) => sure(panel.stated('interface', 'laneRate')));
  const rate = own?.value.typ?.value;
  if (!own || !right || rate === undefined) return;
  for (const bound of LIMIT_BOUNDS) {
    const limit = right.value[bound];
    if (!limit || !breaks(around(rate), bound, printed(limit))) continue;
    const message = `A lane runs at ${trimmed(rate / 1e6)} Mbps, ${BEYOND[bound]} the datasheet's ${BOUND_NAMES[bound]} of ${shown(limit, right.value)}.`;
    out.report('link', file.placeOf(own, 'lanes'), message, limit.span);
  }
}

/** The levels and the edge that a mode line does not have. */
export function checkSignals(out: BoardCheck, file: FileSide, sheet: PanelTiming): void {
  const [own] = file.panel.timings;
  const kind = regardless(out.datasheet.interface)?.value;
  if (regardless(sheet.syncMode)?.value !== 'sync')
    compareFact(out, file, ['data enable', 'polarity'], [own.dePolarity, sheet.dePolarity], (given, right) => [
      `Data enable is ${given}, and the datasheet's is ${right}. The panel takes the blanking for the picture.`,
      'error',
    ]);
  // A serial link brings its own clock.
  if (kind === undefined || kind === 'rgb')
    compareFact(out, file, ['clock edge', 'clock-edge'], [own.clockEdge, sheet.clockEdge], (given, right) => [
      `This is for a panel that samples on the ${given} edge, and the datasheet's samples on the ${right} one. Most hosts name the edge on which they drive, which must be the ${given} one.`,
    ]);
}
