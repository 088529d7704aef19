import { listed } from '../../core/words';
import type { Fact, Origin } from './fact';
import { gapText } from './gap';

const STATE_NAMES: Readonly<Record<Origin | Exclude<Fact['state'], 'known'>, string>> = {
  stated: 'Stated',
  computed: 'Computed',
  edid: 'From the EDID',
  assumed: 'Assumed',
  missing: 'Missing',
  unusable: 'Unusable',
};

/** In a few words. */
export const stateName = (fact: Fact): string => STATE_NAMES[fact.state === 'known' ? fact.origin : fact.state];

/** Why a fact is as it is, in whole sentences. Empty for what is simply stated. */
export function reasonText(fact: Fact): string {
  if (fact.state === 'known') return fact.why;
  if (fact.state === 'unusable') return fact.faults.map(({ message }) => message).join(' ');
  return `The file lacks ${listed(fact.gaps.map(gapText))}.`;
}
