// Init and exit sequences, as far as a host can send them.
import { hexByte } from '../../core/hex';
import { DCS } from '../../init/dcs';
import { meaningOf } from '../../init/pages';
import { payloadOf, type Reset, type Wait, type Write } from '../../init/step';
import type { SequenceName } from '../../panel/init/keys';
import { wholeMs } from '../bring-up/delays';
import { interfaceOf } from '../bring-up/interfaces';
import { lastCommand } from '../bring-up/pixel-format';
import type { ExportJob } from '../job';

export interface HostWrite extends Write {
  /** The command and its data. */
  readonly payload: readonly number[];
  /** The standard command that it is, on its page. */
  readonly standard?: number;
}

/** A write's comment is the user's own, or else its meaning. */
export type HostStep = HostWrite | Wait | Reset;

/** A wait in parts of at most `longest`. */
export const splitWait = (ms: number, longest: number): number[] =>
  Array.from({ length: Math.ceil(wholeMs(ms) / longest) }, (_, index) =>
    Math.min(longest, wholeMs(ms) - index * longest),
  );

/** Empty if the sheet has no such sequence. What no host here can send is a fault, and is left out when forced. */
export function useSteps(job: ExportJob, name: SequenceName): HostStep[] {
  job.use(job.panel[name]);
  return (job.panel.paged(name)?.steps ?? []).flatMap((paged): HostStep | [] => {
    const { step, dcs } = paged;
    job.useStep(step);
    if (step.kind === 'packet')
      job.forbid({ message: `This target cannot send a packet of type ${hexByte(step.type)}.`, span: step.span });
    if (step.kind === 'packet' || step.kind === 'unread') return [];
    if (step.kind !== 'write') return step;
    if (step.isWide && interfaceOf(job) !== 'dsi')
      job.forbid({ message: 'This target sends commands of 8 bits, and this one has 16.', span: step.span });
    return {
      ...step,
      payload: payloadOf(step),
      standard: dcs?.code,
      comment: step.comment ?? (meaningOf(paged).join(': ') || undefined),
    };
  });
}

/** For a host whose whole set-up is its commands. */
export function needCommands(job: ExportJob): void {
  const steps = job.need(job.panel.init);
  if (steps && !steps.some(({ kind }) => kind === 'write'))
    job.lack({ what: 'a command', advice: "add a 'write' to 'init'" });
}

/** For a host that adds no command of its own. Vendors often leave these two to the driver. */
export function remarkMissingWake(job: ExportJob): void {
  const missing = Object.entries({ 'sleep-out': DCS.sleepOut, 'display-on': DCS.displayOn }).filter(
    ([, code]) => !lastCommand(job, code),
  );
  if (job.panel.paged('init') && missing.length > 0)
    job.remark(
      `The init sequence has no ${missing.map(([name]) => `'write ${name}'`).join(' and no ')}, and nothing here adds a command. Most controllers stay dark without.`,
    );
}

export function forbidLongWrites(job: ExportJob, steps: readonly HostStep[], mostData: number): void {
  for (const step of steps)
    if (step.kind === 'write' && step.payload.length - 1 > mostData)
      job.forbid({
        message: `This write has ${step.payload.length - 1} bytes of data, and the target takes at most ${mostData}.`,
        span: step.span,
      });
}

export interface TimedWrite extends HostWrite {
  readonly waitMs: number;
}

/** For a table whose rows each have a wait. `leadMs` comes before the first row. */
export function timedWrites(steps: readonly (HostWrite | Wait)[]): {
  readonly leadMs: number;
  readonly writes: readonly TimedWrite[];
} {
  const writes: HostWrite[] = [];
  const waits = [0];
  for (const step of steps) {
    if (step.kind === 'write') writes.push(step);
    waits[writes.length] = (waits[writes.length] ?? 0) + (step.kind === 'wait' ? step.ms : 0);
  }
  return {
    leadMs: wholeMs(waits[0] ?? 0),
    writes: writes.map((write, index) => ({ ...write, waitMs: wholeMs(waits[index + 1] ?? 0) })),
  };
}

/** For a host that has only DCS packets. */
export function remarkGenericWrites(job: ExportJob, steps: readonly HostStep[]): void {
  if (interfaceOf(job) === 'dsi' && steps.some((step) => step.kind === 'write' && step.isGeneric))
    job.remark(
      'The generic writes go out as DCS writes, the only kind that this host sends. Most controllers take both.',
    );
}
