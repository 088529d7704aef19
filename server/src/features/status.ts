import { plural, trimmed } from '../core/words';
import type { Document } from '../document/document';
import { panelOf } from '../document/resolved';
import { regardless } from '../panel/resolve/fact';
import { reasonText } from '../panel/resolve/fact-text';
import { frameBudget } from '../timing/link';
import { refreshHz, sizeName } from '../timing/timing';

/** A file's mode in a few words, for an editor's status bar. */
export interface ModeStatus {
  readonly text: string;
  readonly detail: string;
  readonly isUsable: boolean;
}

export function modeStatus(document: Document): ModeStatus | undefined {
  const panel = panelOf(document);
  const [link, size] = [panel.link.value, panel.resolution.value];
  const budget = link && size && frameBudget(link, size.width, size.height);
  if (size && budget)
    return {
      text: `${size.width}x${size.height}, up to ${trimmed(budget.framesASecond, 1)} Hz`,
      detail: `${budget.text}.`,
      isUsable: true,
    };
  const [{ mode }] = panel.timings;
  const timing = regardless(mode)?.value.timing;
  if (!timing) return undefined;
  const text = `${sizeName(timing)}, ${trimmed(refreshHz(timing), 2)} Hz, ${trimmed(timing.clockKHz / 1000, 2)} MHz`;
  const several = document.edids.length > 1 && `This is the first of ${plural(document.edids.length, 'EDID')}.`;
  const detail = [reasonText(mode) || "The datasheet's typical mode.", several].filter(Boolean).join(' ');
  return { text, detail, isUsable: mode.state === 'known' };
}
