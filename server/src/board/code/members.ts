import { evaluate, type Names, numberOf } from '../../c-syntax/expression';
import { applyOperator } from '../../c-syntax/operators';
import { isGroup, splitAt } from '../../c-syntax/tree';
import type { Stated } from '../../init/read/stated-facts';
import type { Range } from '../board-panel';
import type { Findings } from '../findings';
import type { Assignment, Member, Structure } from './structures';

/** What the readers of one C file share. */
export interface CodeFile {
  readonly structures: readonly Structure[];
  readonly assignments: readonly Assignment[];
  readonly names: Names;
}

/** The members of a structure as values, from `prefix` down. */
export class Members {
  constructor(
    private readonly members: ReadonlyMap<string, Member>,
    private readonly prefix: string,
    private readonly names: Names,
    readonly findings: Findings,
  ) {}

  readonly has = (name: string): boolean => this.members.has(this.prefix + name);

  get(name: string): Member | undefined {
    return this.members.get(this.prefix + name);
  }

  /** Of the first of the names that is there. */
  number(...names: string[]): Stated<number> | undefined {
    const name = names.find(this.has);
    const member = name === undefined ? undefined : this.get(name);
    return member && this.findings.number(name ?? '', evaluate(member.value, this.names), member.span);
  }

  /** A `timing_entry`, with or without the names of its three members. */
  range(name: string): Stated<Range> | undefined {
    const [whole, typical] = [this.get(name), this.get(`${name}.typ`)];
    const [braces] = whole?.value ?? [];
    const named = typical && [this.get(`${name}.min`) ?? typical, typical, this.get(`${name}.max`) ?? typical];
    const parts =
      named?.map(({ value }) => value) ?? (isGroup(braces, '{') ? splitAt(braces.items) : [whole?.value ?? []]);
    const span = (whole ?? typical)?.span;
    return (
      span &&
      this.findings.range(
        name,
        parts.map((part) => evaluate(part, this.names)),
        span,
      )
    );
  }
}

/** The one number that all assignments to a member agree on. Where they differ, the file is for several panels. */
export function agreedNumber({ assignments, names }: CodeFile, path: RegExp): Stated<number> | undefined {
  const all = assignments.filter((each) => path.test(each.path));
  const first = all.find(({ operator }) => !operator);
  const value = numberOf(first?.value, names);
  if (!first || value === undefined) return undefined;
  const agrees = all.every(({ operator, value: written }) => {
    const given = numberOf(written, names);
    return given !== undefined && (operator ? applyOperator(operator, value, given) : given) === value;
  });
  return agrees ? { value, span: first.span } : undefined;
}
