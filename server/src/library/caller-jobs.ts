import { JOB_LIST } from '../jobs/catalog';
import type * as Api from './api';
import { type ArgumentType, FLAG, NAMED_CONTENT, requireMembers, TEXT } from './arguments';
import { callerFile } from './caller-files';
import type { JobOrder } from './edit';

const TEXTS: ArgumentType = {
  wanted: 'a string or an array of strings',
  accepts: (value) => [value].flat().every(TEXT.accepts),
};

const JOB_TYPES: Readonly<Record<keyof Api.Jobs, ArgumentType>> = {
  rgbOnly: FLAG,
  noHdr: FLAG,
  noAudio: FLAG,
  audio: TEXT,
  audioFrom: NAMED_CONTENT,
  addMode: TEXTS,
  removeMode: TEXTS,
  prefer: TEXT,
  maxClock: { wanted: 'a number of MHz', accepts: (value) => typeof value === 'number' || TEXT.accepts(value) },
  vrr: TEXT,
  anonymize: FLAG,
  set: TEXTS,
};

const camelCase = (flag: string): string => flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

const JOB_NAMES = new Map(JOB_LIST.map(([job]) => [camelCase(job), job]));

function ordersOf(jobs: Api.Jobs, { readFile }: Api.LinkOptions): JobOrder[] {
  requireMembers('job', jobs, new Map(Object.entries(JOB_TYPES)));
  return Object.entries(jobs).flatMap(([key, given]: [string, unknown]): JobOrder[] => {
    const job = JOB_NAMES.get(key);
    if (!job || given === undefined || given === false) return [];
    if (given === true) return [{ job }];
    if (job === 'audio-from')
      return [{ job, readDonor: () => callerFile(given as Api.Content | Api.NamedContent, { readFile }) }];
    return [given as string | number | string[]].flat().map((value) => ({ job, value: String(value) }));
  });
}

/** The jobs as the command line would list them. Throws a `TypeError` for one that there is not. */
export function callerJobs(jobs: Api.Jobs | readonly Api.Jobs[], options: Api.LinkOptions): JobOrder[] {
  return [jobs].flat().flatMap((each) => ordersOf(each, options));
}
