import { cited, listed, plural } from '../core/words';
import type { Pin } from '../panel/pins';
import type { PanelConnector } from '../panel/resolve/connectors';
import { plainPartNumber } from '../rules/sheet/part-number';
import { type Pair, pairUp } from './difference';
import { compatible, type Finding, incompatible, notStated, unknown, type Verdict } from './finding';
import type { PanelPair } from './panels';

const MOST_LISTED = 8;

/** Connectors pair by what they are for. */
export function connectorPairs(a: readonly PanelConnector[], b: readonly PanelConnector[]): Pair<PanelConnector>[] {
  return pairUp(a, b, [({ carriesVideo, role }) => (carriesVideo ? 'signal' : (role ?? 'other'))]);
}

interface PinRun {
  /** `4` or `38..40` */
  readonly numbers: string;
  readonly a: Pin | undefined;
  readonly b: Pin | undefined;
}

/** Pin against pin by number. Neighbours that say the same are one run. */
export function pinRuns(a: PanelConnector, b: PanelConnector): PinRun[] {
  const runs: { first: number; last: number; a: Pin | undefined; b: Pin | undefined }[] = [];
  const numberOf = ([first, second]: Pair<Pin>): number => (first ?? second)?.number ?? 0;
  for (const pair of pairUp(a.pins, b.pins, [({ number }) => String(number)]).sort(
    (x, y) => numberOf(x) - numberOf(y),
  )) {
    const [number, run] = [numberOf(pair), runs.at(-1)];
    if (run?.last === number - 1 && run.a?.row === pair[0]?.row && run.b?.row === pair[1]?.row) run.last = number;
    else runs.push({ first: number, last: number, a: pair[0], b: pair[1] });
  }
  return runs.map(({ first, last, ...pins }) => ({
    numbers: first === last ? String(first) : `${first}..${last}`,
    ...pins,
  }));
}

export const pinText = ({ name, role, meaning }: Pin): string =>
  role === 'other' || role === 'nc' ? name : `${name} (${meaning})`;

const isGround = ({ role }: Pin): boolean => role === 'ground' || role === 'backlight-ground';

function judgePin(a: Pin | undefined, b: Pin | undefined): readonly [Verdict, why: string] {
  if (!a || !b) return ['unknown', 'One sheet does not list it'];
  if (isGround(a) && isGround(b)) return ['compatible', 'Both are ground'];
  if (a.role === 'other' || b.role === 'other') return ['unknown', 'The names do not tell whether these agree'];
  if (b.role === 'nc')
    return isGround(a)
      ? ['compatible', 'B needs no ground there']
      : ['unknown', 'The host drives or reads a pin that B leaves open'];
  if (a.role === 'nc')
    return isGround(b)
      ? ['compatible', 'A ground of B stays open']
      : ['not-compatible', 'B needs what the host leaves open'];
  return ['not-compatible', 'These are different signals'];
}

function partFinding(a: PanelConnector, b: PanelConnector): Finding {
  const [partA, partB] = [a.part, b.part];
  const plugs = new Set(a.mating.map(plainPartNumber));
  const plug = b.mating.find((part) => plugs.has(plainPartNumber(part)));
  if (partA && partB && plainPartNumber(partA) === plainPartNumber(partB))
    return compatible(`Both have the connector ${cited(partA)}.`);
  if (plug) return compatible(`Both take the plug ${cited(plug)}.`);
  if (!partA || !partB) return notStated('Connector part', partA, partB);
  return unknown(`A has the connector ${cited(partA)} and B ${cited(partB)}. Check that one plug fits both.`);
}

function connectorFindings(a: PanelConnector, b: PanelConnector): Finding[] {
  const [countA, countB] = [a.pinCount, b.pinCount];
  if (countA && countB && countA !== countB) return [incompatible(`A has ${plural(countA, 'pin')} and B ${countB}.`)];
  if (a.pins.length === 0 || b.pins.length === 0)
    return [partFinding(a, b), notStated('Pin list', a.pins[0], b.pins[0])];
  const runs = pinRuns(a, b);
  const changed = runs
    .filter((run) => run.a?.meaning !== run.b?.meaning)
    .map((run): Finding => {
      const [verdict, why] = judgePin(run.a, run.b);
      return {
        verdict,
        reason: `Pin ${run.numbers}: A ${run.a ? pinText(run.a) : '-'}, B ${run.b ? pinText(run.b) : '-'}. ${why}.`,
      };
    });
  const renamed = [
    ...new Set(
      runs.flatMap((run) =>
        run.a && run.a.meaning === run.b?.meaning && run.a.name !== run.b.name && run.a.role !== 'nc'
          ? `${run.a.name} as ${run.b.name}`
          : [],
      ),
    ),
  ];
  const names =
    renamed.length > MOST_LISTED ? [...renamed.slice(0, MOST_LISTED), `${renamed.length - MOST_LISTED} more`] : renamed;
  const rest = `${changed.length > 0 ? 'All other' : 'All'} pins carry the same signals${names.length > 0 ? `, with ${listed(names)}` : ''}.`;
  const unlisted = Math.max(countA ?? 0, countB ?? 0) - Math.max(a.pins.length, b.pins.length);
  return [
    partFinding(a, b),
    ...changed,
    unlisted > 0 ? unknown(`Neither sheet lists ${unlisted} of the pins.`) : compatible(rest),
  ];
}

export function pinFindings(panels: PanelPair): Finding[] {
  const [a = [], b = []] = panels.both(({ connectors }) => connectors);
  if (a.length === 0 || b.length === 0) return [notStated('Connector', a[0], b[0])];
  return connectorPairs(a, b).flatMap(([ofA, ofB]) => {
    if (!ofA || !ofB) return unknown(`Only ${ofA ? 'A' : 'B'} lists a ${(ofA ?? ofB)?.role ?? 'second'} connector.`);
    const role = ofA.role ?? 'signal';
    return connectorFindings(ofA, ofB).map((finding) =>
      role === 'signal' ? finding : { ...finding, reason: `On the ${role} connector: ${finding.reason}` },
    );
  });
}
