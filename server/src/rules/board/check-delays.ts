import { listed, trimmed } from '../../core/words';
import { totalMs } from '../../init/step';
import { regardless } from '../../panel/resolve/fact';
import { shown } from '../../panel/values/interval';
import type { FileSide } from './check-link';
import { type BoardCheck, type Place, sure } from './board-check';

const DELAYS = [
  ['supplyToVideo', 'prepare', 'from the supply to video'],
  ['videoToBacklight', 'enable', 'from video to the backlight'],
  ['backlightOffToVideoOff', 'disable', 'from backlight off to video off'],
  ['offTime', 'unprepare', 'before the supply comes back'],
] as const;
const ROUNDING_MS = 1e-6;

/** `withoutDelay` is the place of a driver that does not wait where it states no delay. */
export function checkDelays(out: BoardCheck, file: FileSide, withoutDelay: Place | undefined): void {
  const absent: string[] = [];
  for (const [name, delay, interval] of DELAYS) {
    const [own, right] = [file.panel, out.datasheet].map((panel) => sure(panel.stated('powerSequence', name)));
    const least = right?.value.min ?? right?.value.typ;
    if (!out.covers('delays', right, own ?? withoutDelay) || !right) continue;
    // Video starts after the init sequence.
    const inSequence = name === 'supplyToVideo' ? totalMs(regardless(file.panel.init)?.value ?? []) : 0;
    const stated = 1000 * ((own?.value.min ?? own?.value.typ)?.value ?? 0);
    const lead = `The board waits ${trimmed(stated + inSequence)} ms ${interval}${inSequence > 0 ? ', with its init sequence' : ''}`;
    const most = name === 'supplyToVideo' ? right.value.max : undefined;
    if (least && stated + inSequence < 1000 * least.value - ROUNDING_MS) {
      if (!own) absent.push(`${shown(least, right.value)} ${interval} ('${delay}')`);
      else
        out.report(
          'delay',
          file.placeOf(own, 'delays'),
          `${lead}, and the datasheet wants at least ${shown(least, right.value)}.`,
          least.span,
        );
    } else if (own && most && stated > 1000 * most.value + ROUNDING_MS)
      out.report(
        'delay',
        file.placeOf(own, 'delays'),
        `${lead}, and the datasheet allows at most ${shown(most, right.value)}.`,
        most.span,
      );
  }
  if (withoutDelay && absent.length > 0)
    out.report('delay', withoutDelay, `Delays are missing: the datasheet wants at least ${listed(absent)}.`);
}
