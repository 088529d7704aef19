import { sizeText, trimmed } from '../../core/words';
import { CHROMATICITY } from '../../edid/base/chromaticity';
import { COLOR_DEPTH, GAMMA } from '../../edid/base/parameters';
import type { Draft } from '../../edid/engine/draft';
import { COORDINATES } from '../color';
import { displayIdExtension } from '../mode-entries';
import type { Known } from '../resolve/fact';
import type { Mode } from '../resolve/mode';
import type { Derivation, Derived } from './section';
import { TIMING_SOURCE, withPolarities } from './timings';

const DEPTHS = ['6 bit', '8 bit', '10 bit', '12 bit', '16 bit'];

const asDerived = ({ key, value, children }: Draft): Derived => ({
  key,
  value,
  children: children?.map(asDerived),
  derivedFrom: 'the datasheet',
});

/** Colours, depth and gamma repeat those of the base block, stated or derived, so that the two cannot disagree. */
function parameters({ panel, log }: Derivation, base: readonly Draft[]): Draft[] {
  const area = log.use(panel.activeArea)?.value;
  const luminance = log.use(panel.typical('optical', 'luminance'))?.value;
  const shared = new Set([GAMMA.key, ...COORDINATES.map(([color, name]) => CHROMATICITY[color][name].key)]);
  const isShared = ({ key, value }: Draft): boolean =>
    key === COLOR_DEPTH.key ? DEPTHS.includes(value) : shared.has(key) && /^[\d.]+$/.test(value);
  return [
    ...(area ? [{ key: 'size', value: sizeText(area.width.value, area.height.value) }] : []),
    ...base.filter(isShared),
    ...(luminance === undefined ? [] : [{ key: 'max-luminance', value: `${trimmed(luminance)} cd/m2` }]),
  ];
}

/** The extension for a typical mode that no detailed timing holds. `base` has the entries of the base block. */
export function displayIdEntry(
  derivation: Derivation,
  fact: Known<Mode>,
  base: readonly Draft[],
  assumption: string | undefined,
): Derived {
  const extension = displayIdExtension(withPolarities(fact.value.timing), TIMING_SOURCE, parameters(derivation, base));
  return { ...asDerived(extension), derivedFrom: TIMING_SOURCE, fact, assumption };
}
