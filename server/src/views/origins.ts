import { reasonText, stateName } from '../panel/resolve/fact-text';
import { drivingFacts } from '../panel/resolve/provenance';
import type { ViewContext } from './context';
import { type Content, markup } from './markup';
import { table } from './parts';
import { wordText } from './values';

/** Each fact that a host is set up from, and where it comes from. */
export function originTable(context: ViewContext): Content {
  if (context.panel.extent !== 'datasheet') return undefined;
  const rows = drivingFacts(context.panel).map(({ title, fact, text = '–' }) => {
    const fault = fact.state === 'unusable' ? fact.faults[0]?.span : undefined;
    const kind = fact.state === 'known' ? fact.origin : fact.state;
    const shown = title === 'Interface' ? wordText(text) : text;
    return markup`<tr${fault ? context.atSpan(fault) : context.atFact(fact)}><th scope="row">${title}</th><td>${shown}</td><td><span class="${kind}">${stateName(fact)}</span> <small>${reasonText(fact)}</small></td></tr>`;
  });
  return table('origins', ['Fact', 'Value', 'Origin'], rows);
}
