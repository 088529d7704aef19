// The reset pin of an init or exit sequence, for hosts that can do less with it than the sequence asks.
import { heldResets } from '../../init/checks';
import type { Wait } from '../../init/step';
import type { SequenceName } from '../../panel/init/keys';
import { wholeMs } from '../bring-up/delays';
import type { ExportJob } from '../job';
import type { HostStep, HostWrite } from './sequence';

/** One pulse of the reset pin, in ms. */
interface ResetPulse {
  readonly before: number;
  readonly low: number;
  readonly after: number;
}

interface PlainSequence {
  /** With the waits before it. */
  readonly reset?: ResetPulse;
  readonly steps: readonly (HostWrite | Wait)[];
}

/** Long enough for the controllers that we know of. */
const USUAL_RESET: ResetPulse = { before: 0, low: 10, after: 120 };
const RESET_ADVICE = "Begin 'init' with 'reset low N ms high N ms'.";

/** The one pulse that stands for the resets and waits at the start of a sequence. */
function pulseOf(job: ExportJob, steps: readonly HostStep[]): ResetPulse {
  const pulse = { before: 0, low: 0, after: 0 };
  let [phase, pulses]: [keyof ResetPulse, number] = ['before', 0];
  for (const step of steps) {
    if (step.kind === 'wait') pulse[phase] += step.ms;
    for (const { level, ms } of step.kind === 'reset' ? step.levels : []) {
      if (level === 'low' && phase !== 'low') [phase, pulses, pulse.after] = ['low', pulses + 1, 0];
      else if (level === 'high' && phase === 'low') phase = 'after';
      pulse[phase] += ms;
    }
  }
  if (pulses > 1) job.remark(`The sequence pulses the reset pin ${pulses} times, and this target does so once.`);
  // A pin that is only raised was low before, and the time after that is the one that counts.
  const { before, low, after } = pulses === 0 ? { before: 0, low: 0, after: pulse.before } : pulse;
  return { before: wholeMs(before), low: wholeMs(low), after: wholeMs(after) };
}

/** For a host that resets the panel once before the commands, and has no reset among or after them. */
export function withoutResets(job: ExportJob, steps: readonly HostStep[], name: SequenceName): PlainSequence {
  const isWrite = ({ kind }: HostStep): boolean => kind === 'write';
  const [first, last] = [steps.findIndex(isWrite), steps.findLastIndex(isWrite)];
  const isInPlace = (index: number): boolean => (name === 'init' ? first < 0 || index < first : index > last);
  steps.forEach(({ kind, span }, index) => {
    if (kind !== 'reset') return;
    if (!isInPlace(index))
      job.forbid({
        message: `This target drives the reset pin only ${name === 'init' ? 'before the first' : 'after the last'} command.`,
        span,
      });
    else if (name === 'exit') job.remark("The reset step of 'exit', with its time, is not in this output.");
  });
  const end = name === 'init' ? steps.findLastIndex(({ kind }, index) => kind === 'reset' && isInPlace(index)) + 1 : 0;
  return {
    reset: end > 0 ? pulseOf(job, steps.slice(0, end)) : undefined,
    steps: steps.slice(end).filter((step) => step.kind !== 'reset'),
  };
}

/** The pulse for a host that drives the pin itself. A pulse of no length would reset nothing. */
export function usePulse(job: ExportJob, stated: ResetPulse | undefined): ResetPulse {
  const { low, after } = USUAL_RESET;
  if (!stated) {
    job.remark(`Assumed: reset is low for ${low} ms, and commands start ${after} ms later. ${RESET_ADVICE}`);
    return USUAL_RESET;
  }
  if (stated.low > 0) return stated;
  job.remark(`Assumed: reset is low for ${low} ms. ${RESET_ADVICE}`);
  return { ...stated, low };
}

/** For a host that drives the pin itself. A controller hears nothing while it is held in reset. */
export function forbidHeldReset(job: ExportJob): void {
  const init = job.panel.paged('init');
  for (const { span } of init ? heldResets(init) : [])
    job.forbid({ message: "The reset pin stays low while commands are sent. End this step with 'high N ms'.", span });
}
