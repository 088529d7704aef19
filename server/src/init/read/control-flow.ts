import { evaluate, numberOf } from '../../c-syntax/expression';
import type { Arm, Statement } from '../../c-syntax/statements';
import { type Item, splitAt } from '../../c-syntax/tree';
import { totalMs } from '../step';
import type { Descriptor } from './program';
import type { Recorder } from './recorder';
import type { References } from './references';
import { type Scope, unknownOf } from './scope';

/** What to assume where the code alone does not say. */
export interface Choice {
  readonly descriptor?: Descriptor;
  /** The arm to take, by the offset of its `if` or `switch`. */
  readonly arms?: ReadonlyMap<number, number>;
}

/** An `if` or `switch` that sends something and cannot be decided. */
export interface Fork {
  readonly offset: number;
  readonly arms: readonly { readonly condition?: readonly Item[]; readonly sentCount: number }[];
}

export type Flow = 'next' | 'break' | 'continue' | 'return';
type Branching = Extract<Statement, { kind: 'if' | 'switch' }>;

/** What branches and loops need of the interpreter. */
export interface Runner {
  readonly out: Recorder;
  readonly choice: Choice;
  readonly forks: Fork[];
  readonly references: References;
  isInLoop: boolean;
  block(statements: readonly Statement[], scope: Scope): Flow;
  simple(items: readonly Item[], scope: Scope): boolean;
  calls(items: readonly Item[], scope: Scope): boolean;
  trial(run: () => void): Recorder;
}

const MAX_TURNS = 256;
const UNKNOWN_TURNS = 'How often this loop runs is not known.';

/** Whether an arm is taken. A call that sends is taken to succeed, and a descriptor's function to be there. */
function isTaken(run: Runner, { condition }: Arm, statement: Branching, scope: Scope): boolean | undefined {
  if (!condition) return statement.kind === 'if' ? true : undefined;
  if (statement.kind === 'switch') {
    const [subject, label] = [numberOf(statement.subject, scope), numberOf(condition, scope)];
    return subject === undefined || label === undefined ? undefined : subject === label;
  }
  if (run.calls(condition, scope)) return condition[0]?.text === '!';
  const value = evaluate(condition, {
    number: (path) => (run.references.isCode(unknownOf(scope.get(path))) ? 1 : scope.number(path)),
    array: (path) => scope.array(path),
  });
  return typeof value === 'number' ? value !== 0 : undefined;
}

export function runBranches(run: Runner, statement: Branching, scope: Scope): Flow {
  const open: Arm[] = [];
  for (const arm of statement.arms) {
    const holds = isTaken(run, arm, statement, scope);
    if (holds && open.length === 0) return run.block(arm.body, scope);
    if (holds !== false) open.push(arm);
    if (holds) break;
  }
  const chosen =
    open.length === 1 && !open[0]?.condition ? open[0] : open[run.choice.arms?.get(statement.span.start) ?? -1];
  if (chosen) return run.block(chosen.body, scope);
  const tried = open.map((arm) => {
    const trialScope = scope.trial();
    let flow = 'next' as Flow;
    const out = run.trial(() => (flow = run.block(arm.body, trialScope)));
    return { arm, trialScope, out, isExit: flow === 'return' };
  });
  if (tried.some(({ out }) => out.sentCount > 0)) {
    const arms = tried.map(({ arm, out }) => ({ condition: arm.condition, sentCount: out.sentCount }));
    run.forks.push({ offset: statement.span.start, arms });
    run.out.unread(statement.span, 'What it sends depends on a condition that the file does not settle.');
  } else {
    // `if (reset_pin) { ... }`: a board that has the pin uses it.
    const active = tried.flatMap(({ arm, out, isExit }) => (out.isEmpty || isExit ? [] : { arm, ...out.finish() }));
    // A wait is a least time, so the longest of several suits them all.
    const [longest, other] = active.sort((a, b) => totalMs(b.steps) - totalMs(a.steps));
    const onlyWait = active.every(({ steps }) => steps.every(({ kind }) => kind === 'wait'));
    if (longest && !other) return run.block(longest.arm.body, scope);
    if (longest && onlyWait) run.out.wait(statement.span, totalMs(longest.steps));
    else if (longest)
      run.out.report(
        'init/left-out',
        statement.span,
        'This reset depends on a condition that the file does not settle. It is left out of the sequence.',
      );
  }
  for (const { trialScope, isExit } of tried) if (!isExit) scope.forget(trialScope);
  return 'next';
}

type Loop = Extract<Statement, { kind: 'loop' }>;

/** The variable that the loop's head counts up by one. */
function counterOf(step: readonly Item[]): string | undefined {
  const counts = step.length === 2 && step.some(({ text }) => text === '++');
  return counts ? step.find(({ kind }) => kind === 'word')?.text : undefined;
}

/** Undefined if the loop does not end within `MAX_TURNS`, as far as its head says. */
function unroll(
  run: Runner,
  { body, span }: Loop,
  counter: string,
  test: readonly Item[],
  scope: Scope,
): Flow | undefined {
  const goesOn = (count: number): number | undefined =>
    numberOf(test, {
      number: (path) => (path === counter ? count : scope.number(path)),
      array: (path) => scope.array(path),
    });
  let count = scope.number(counter);
  if (count === undefined || goesOn(count + MAX_TURNS) !== 0) return undefined;
  for (let turn = 0; count !== undefined && turn <= MAX_TURNS; turn++) {
    if (!goesOn(count)) return 'next';
    const flow = run.block(body, scope);
    if (flow === 'return' || flow === 'break') return flow === 'return' ? flow : 'next';
    // The body may move the counter too.
    count = scope.number(counter);
    if (count !== undefined) scope.set(counter, ++count);
  }
  if (run.trial(() => run.block(body, scope.trial())).sentCount > 0) run.out.unread(span, UNKNOWN_TURNS);
  return 'next';
}

/** A loop over a table sends the table. One that counts to a small number is unrolled. */
export function runLoop(run: Runner, loop: Loop, scope: Scope): Flow {
  const { head, body, span } = loop;
  const table = run.references.tableIn([...head, ...itemsOf(body)], scope, true);
  if (table) {
    table(run.out);
    return 'next';
  }
  const [start = [], test = [], step = []] = splitAt(head, ';');
  const counter = counterOf(step);
  run.simple(start, scope);
  const wasInLoop = run.isInLoop;
  run.isInLoop = true;
  const flow = counter && !wasInLoop ? unroll(run, loop, counter, test, scope) : undefined;
  if (!flow) {
    if (counter) scope.set(counter, { unknown: counter });
    const trialScope = scope.trial();
    if (run.trial(() => run.block(body, trialScope)).sentCount > 0) run.out.unread(span, UNKNOWN_TURNS);
    scope.forget(trialScope);
  }
  run.isInLoop = wasInLoop;
  return flow ?? 'next';
}

function itemsOf(statements: readonly Statement[]): Item[] {
  return statements.flatMap((statement) => {
    if ('items' in statement) return statement.items;
    if ('arms' in statement)
      return statement.arms.flatMap(({ condition = [], body }) => [...condition, ...itemsOf(body)]);
    return 'body' in statement ? itemsOf(statement.body) : [];
  });
}
