import { type Command, Option } from 'commander';
import { JOB_LIST, type JobRequest } from '../jobs/catalog';
import type { PlannedJob } from '../jobs/run';
import { inputFile } from './open-input';
import type { Destination } from './output';

/** Gives a command an option for each job. The list that is returned fills in the order of the command line. */
export function withJobOptions(command: Command): JobRequest[] {
  const requests: JobRequest[] = [];
  for (const [job, { argument, doc, choices }] of JOB_LIST) {
    const option = new Option(`--${job}${argument ? ` <${argument}>` : ''}`, doc);
    // Otherwise `--no-audio` would be the opposite of `--audio`.
    option.negate = false;
    command.addOption(choices ? option.choices(choices) : option);
    command.on(`option:${job}`, (value?: string) => requests.push({ job, value }));
  }
  return requests;
}

/** Reads the values of the jobs, and the files that they name, which no result may replace. */
export async function plannedJobs(requests: readonly JobRequest[], destination: Destination): Promise<PlannedJob[]> {
  const { planJobs } = await import('../library/edit');
  return planJobs(
    requests.map(({ job, value = '' }) => {
      if (job !== 'audio-from') return { job, value };
      destination.protect(value);
      return { job, readDonor: () => inputFile(value) };
    }),
  );
}
