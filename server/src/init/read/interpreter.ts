import { ASSIGNMENT_OPERATOR, type FunctionDefinition, initializerAt } from '../../c-syntax/declarations';
import type { Statement } from '../../c-syntax/statements';
import { isGroup, type Item } from '../../c-syntax/tree';
import type { Span } from '../../core/span';
import { assign, increment } from './assignment';
import { isDrawingName, readUnknownCall } from './calls/by-name';
import { type Call, callAt, type CallContext, type CallSyntax, keyOf, scriptLine, withValues } from './calls/call';
import { readKnownCall } from './calls/known';
import { type Choice, type Flow, type Fork, runBranches, runLoop, type Runner } from './control-flow';
import type { Program } from './program';
import { Recorder } from './recorder';
import { References } from './references';
import { isList, type Scope, unknownOf, type Value } from './scope';

const MAX_CALL_DEPTH = 12;
/** A function that sends more is a sequence of its own, and its steps keep their places in it. */
const MAX_HELPER_STEPS = 4;
/** A `goto` is taken to lead to the end of its function. */
const JUMPS = ['break', 'continue'] as const;

/** Follows code as it would run with no errors, and records what it sends. */
export class Interpreter implements Runner {
  readonly forks: Fork[] = [];
  readonly references: References;
  /** Statements of a script that send nothing, such as prose and the settings of a jig. */
  readonly remarks: Span[] = [];
  out: Recorder;
  private readonly stack: FunctionDefinition[] = [];
  isInLoop = false;

  constructor(
    private readonly program: Program,
    readonly choice: Choice = {},
  ) {
    this.out = new Recorder(program.text);
    this.references = new References(program, choice.descriptor);
  }

  runScript(items: readonly Item[]): void {
    const scope = this.references.newScope();
    for (const statement of this.program.statementsOf(items)) this.statement(statement, scope);
  }

  runFunction(definition: FunctionDefinition, values: readonly Value[] = []): void {
    const scope = this.references.newScope();
    definition.parameters.forEach((name, index) => scope.set(name, values[index] ?? { unknown: name }));
    this.references.visited.add(definition.name);
    this.stack.push(definition);
    this.block(this.program.statementsOf(definition.body), scope);
    this.stack.pop();
  }

  block(statements: readonly Statement[], scope: Scope): Flow {
    for (const statement of statements) {
      const flow = this.statement(statement, scope);
      if (flow !== 'next') return flow;
    }
    return 'next';
  }

  private statement(statement: Statement, scope: Scope): Flow {
    this.program.work.spend();
    switch (statement.kind) {
      case 'block':
        return this.block(statement.body, scope);
      case 'once':
        return this.block(statement.body, scope) === 'return' ? 'return' : 'next';
      case 'if':
      case 'switch': {
        const flow = runBranches(this, statement, scope);
        return statement.kind === 'switch' && flow === 'break' ? 'next' : flow;
      }
      case 'loop':
        return runLoop(this, statement, scope);
      case 'jump':
        return JUMPS.find((jump) => jump === statement.items[0]?.text) ?? 'return';
      case 'return':
        this.calls(statement.items, scope);
        return 'return';
      case 'simple':
        if (!this.simple(statement.items, scope) && this.stack.length === 0) this.remarks.push(statement.span);
        increment(statement.items, scope);
        return 'next';
      case 'case':
        return 'next';
    }
  }

  /** Returns whether anything was recorded. */
  simple(items: readonly Item[], scope: Scope): boolean {
    const line = scriptLine(items);
    if (line) return this.call(line, scope);
    const hasCalled = this.calls(items, scope);
    const equals = items.findIndex(({ text }) => ASSIGNMENT_OPERATOR.test(text));
    if (equals > 0)
      return assign(items, equals, scope, this.out) || hasCalled || initializerAt(items, equals) !== undefined;
    const isBroken = items.some(
      (item, index) => item.kind === 'symbol' && item.text === '(' && /^0x/i.test(items[index + 1]?.text ?? ''),
    );
    const isBareBytes =
      /^0x[\da-f]{2}$/i.test(items[0]?.text ?? '') &&
      items.every(({ kind, text }) => kind === 'number' || text === ',');
    const [first, last] = [items[0], items.at(-1)];
    if (!(isBroken || isBareBytes) || !first || !last) return hasCalled;
    this.out.unread(
      { start: first.start, end: last.end },
      isBroken ? "Its '(' is never closed." : 'These bytes belong to no call.',
    );
    return true;
  }

  calls(items: readonly Item[], scope: Scope): boolean {
    let hasRecorded = false;
    items.forEach((item, index) => {
      const syntax = callAt(items, index);
      const isPrototype = syntax && /^(?:void|extern)$/.test(items[index - 1]?.text ?? '');
      if (syntax && !isPrototype && this.call(syntax, scope)) hasRecorded = true;
      // A block inside an expression, as macros have it, or after a head that was not understood.
      else if (
        isGroup(item, '{') &&
        item.items.some(({ text }) => text === ';') &&
        !/^(?:struct|union|class)$/.test(items[0]?.text ?? '')
      ) {
        this.block(this.program.statementsOf(item.items), scope);
        hasRecorded = true;
      } else if (isGroup(item, '(') && !(index > 0 && hasRecorded && items[index - 1]?.kind === 'word'))
        hasRecorded = this.calls(item.items, scope) || hasRecorded;
    });
    return hasRecorded;
  }

  private call(syntax: CallSyntax, scope: Scope): boolean {
    this.program.work.spend();
    const call = withValues(syntax, scope);
    const context: CallContext = {
      out: this.out,
      argumentLists: this.program.argumentLists,
      usesPlatform: this.program.usesPlatform,
    };
    const isPassive = /^(?:mem|sizeof|arraysize|len$|pgmread)|print|update/.test(call.key);
    const table = isPassive
      ? undefined
      : call.written.map((items) => this.references.tableIn(items.slice(0, 8), scope, false)).find(Boolean);
    if (table) table(this.out);
    if (table || readKnownCall(call, context)) return true;
    const target = unknownOf(scope.get(call.path));
    const definition = this.program.functions.get(target ?? call.name);
    if (isDrawingName(call.name) && !call.isScriptLine && (definition ?? /lcd|tft|screen/.test(call.key))) {
      this.out.report('init/left-out', call.span, `${call.name} draws, so it is left out of the sequence.`);
      return true;
    }
    if (definition && this.inline(definition, call)) return true;
    // What a function does with an address is not known.
    for (const [first, name] of call.written)
      if (first?.text === '&' && name && typeof scope.get(name.text) === 'number')
        scope.set(name.text, { unknown: name.text });
    const [destination] = call.written[0]?.filter(({ kind }) => kind === 'word') ?? [];
    if (/^mem(?:set|cpy|move)/.test(call.key) && destination && isList(scope.get(destination.text)))
      scope.set(destination.text, { unknown: destination.text });
    return readUnknownCall(call, context);
  }

  /** Follows a function of the file. Returns false where that finds nothing, or nothing but what its name says better. */
  private inline(definition: FunctionDefinition, call: Call): boolean {
    if (this.stack.includes(definition) || this.stack.length >= MAX_CALL_DEPTH || /read|^get/.test(keyOf(call.name)))
      return false;
    const isHelper = call.values.some((value) => typeof value === 'number' || isList(value));
    const steps = isHelper ? this.trial(() => this.runFunction(definition, call.values)).finish().steps : [];
    const isFollowed = steps.some(({ kind }) => kind !== 'wait') && !steps.some(({ kind }) => kind === 'unread');
    if (isHelper && !isFollowed && /write|send|cmd|transmit/.test(call.key)) return false;
    const { callSite } = this.out;
    if (isHelper && (steps.length <= MAX_HELPER_STEPS || /write|send|cmd/.test(call.key)))
      this.out.callSite ??= call.span;
    this.runFunction(definition, call.values);
    this.out.callSite = callSite;
    return true;
  }

  /** Runs code without keeping what it sends. */
  trial(run: () => void): Recorder {
    const [kept, forkCount, remarkCount] = [this.out, this.forks.length, this.remarks.length];
    const trial = (this.out = new Recorder(this.program.text));
    run();
    this.out = kept;
    this.forks.length = forkCount;
    this.remarks.length = remarkCount;
    return trial;
  }
}
