import { listed } from '../../core/words';
import { MANUFACTURER, PRODUCT } from '../../edid/base/identity';
import { hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { type IntervalName, unusedStepsText, useDelay } from '../bring-up/delays';
import { useInterface } from '../bring-up/interfaces';
import { namingOf } from '../bring-up/naming';
import { sourceFile } from '../bring-up/source-file';
import { braced, cString, member, paragraphs } from '../bring-up/syntax';

function write(job: ExportJob): string {
  const { panel } = job;
  useInterface(job, ['edp']);
  const wait = (name: IntervalName, bound: 'min' | 'max'): number | undefined => useDelay(job, name, bound);
  const needWait = (name: IntervalName, bound: 'min' | 'max', what: string): number | undefined => {
    const ms = wait(name, bound);
    if (ms === undefined) job.lack({ ...panel.gap('powerSequence', name), what, bound });
    return ms;
  };
  if (!panel.edid?.base)
    job.lack({ what: "the panel's id", advice: "add 'edid { … }' with 'manufacturer' and 'product'" });
  const [idle, backlight, dark] = [
    wait('linkIdle', 'min'),
    wait('videoToBacklight', 'min'),
    wait('backlightOffToVideoOff', 'min'),
  ];
  const { base, hpdAbsent, picture, unprepare } = job.require(
    {
      base: panel.edid?.base,
      hpdAbsent: needWait('supplyToHpd', 'max', 'T3 of eDP'),
      picture:
        backlight === undefined
          ? needWait('videoToPicture', 'max', 'T7 or T8 of eDP')
          : (wait('videoToPicture', 'max') ?? 0),
      unprepare: needWait('offTime', 'min', 'T12 of eDP'),
    },
    unusedStepsText(panel),
  );
  const blank = Object.entries({
    'link-idle': idle,
    'video-to-backlight': backlight,
    'backlight-off-to-video-off': dark,
  });
  const zeros = blank.filter(([, ms]) => ms === undefined).map(([key]) => `'${key}'`);
  if (zeros.length > 0) job.remark(`Assumed: the sheet gives no minimum for ${listed(zeros, 'or')}, so 0 ms is taken.`);
  const [enable, disable] = [(idle ?? 0) + Math.max(picture, backlight ?? 0), dark ?? 0];
  const name = `delay_${hpdAbsent}_${unprepare}${enable ? `_e${enable}` : ''}${disable ? `_d${disable}` : ''}`;
  const members = Object.entries({ hpd_absent: hpdAbsent, unprepare, enable, disable }).flatMap(([key, ms]) =>
    ms ? member(key, ms) : [],
  );
  const letters = Array.from(base.get(MANUFACTURER), (letter) => `'${letter === '\\' ? '\\\\' : letter}'`);
  const entry = [
    ...letters,
    `0x${base.get(PRODUCT).toString(16).padStart(4, '0')}`,
    `&${name}`,
    cString(namingOf(panel).model),
  ];
  return sourceFile(
    job,
    'For drivers/gpu/drm/panel/panel-edp.c. Add the delays unless it has them under this name, and the entry to its edp_panels, sorted by vendor and product.',
    paragraphs(
      braced(`static const struct panel_delay ${name} =`, members),
      braced('static const struct edp_panel_entry edp_panels[] =', [
        `EDP_PANEL_ENTRY(${entry.join(', ')}),`,
        '{ /* sentinel */ }',
      ]),
    ),
  );
}

export const PANEL_EDP = hostTarget(
  { name: 'panel-edp', title: 'Linux panel-edp entry', extension: '.c' },
  // The source finds the link by asking the panel.
  { carries: ['delays', 'lanes', 'compression', 'de-polarity'] },
  write,
);
