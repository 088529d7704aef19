import {
  findConstants,
  findInitializers,
  type FunctionDefinition,
  type Initializer,
  membersOf,
  splitFunctions,
} from '../../c-syntax/declarations';
import type { Evaluation } from '../../c-syntax/expression';
import { parsePython } from '../../c-syntax/python';
import { parseStatements, type Statement } from '../../c-syntax/statements';
import { isPython } from '../../c-syntax/tokens';
import { eachList, type Item } from '../../c-syntax/tree';
import { InputError } from '../../core/errors';
import { afterHandles, callAt, type CallSyntax, scriptLine, withValues } from './calls/call';
import { isPlatformName } from './calls/known';
import { knownNumber } from './known-names';
import { flatten, isList, Scope, unknownOf, type Value } from './scope';
import { hasRows, looseRows } from './tables/row';
import { readRows } from './tables/rows';
import { readStream } from './tables/streams';
import type { Table, TableContext } from './tables/table';

/** A structure that ties a panel's table or function to its mode, in a driver for several panels. */
export interface Descriptor {
  readonly initializer: Initializer;
  readonly members: ReadonlyMap<string, readonly Item[]>;
}

/** How many statements and calls may be followed in one file, over all its functions and alternatives. */
const MAX_WORK = 200_000;

export class WorkLimit {
  private done = 0;

  get isHalfSpent(): boolean {
    return this.done > MAX_WORK / 2;
  }

  spend(): void {
    if (++this.done > MAX_WORK)
      throw new InputError(`Following its code takes more than ${MAX_WORK} statements, which is the limit.`);
  }
}

function remembering<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

/** The declarations of a preprocessed file, each looked into when it is first needed. */
export class Program {
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  /** What stands in no function: all of a vendor's script. */
  readonly outside: readonly Item[];
  readonly initializers: readonly Initializer[];
  readonly descriptors: readonly Descriptor[];
  /** The names of the descriptors that a table of compatible strings points to. */
  readonly matched: ReadonlySet<string>;
  readonly globals: Scope;
  readonly statementsOf: (items: readonly Item[]) => readonly Statement[];
  private readonly byName: ReadonlyMap<string, Initializer>;
  private readonly context: TableContext;
  private hasPlatformCall: boolean | undefined;
  private calls: Map<string, CallSyntax[]> | undefined;

  constructor(
    readonly text: string,
    private readonly items: readonly Item[],
    readonly work: WorkLimit,
  ) {
    this.statementsOf = remembering<readonly Item[], Statement[]>(isPython(text) ? parsePython : parseStatements);
    const { functions, outside } = splitFunctions(items);
    // Vendors' files may repeat a name, once for each panel.
    const names = new Set<string>();
    const distinct = functions.map((definition, index) => {
      const name = names.has(definition.name) ? `${definition.name}-${index + 1}` : definition.name;
      names.add(name);
      return { ...definition, name };
    });
    this.functions = new Map(distinct.map((definition) => [definition.name, definition]));
    this.outside = outside;
    this.initializers = [...findInitializers(items), ...looseRows(outside)];
    this.byName = new Map(this.initializers.map((initializer) => [initializer.name, initializer]));
    const constants = findConstants(items, { number: knownNumber });
    const constantScope = new Scope((path) => constants.get(path) ?? knownNumber(path));
    const arrayNamed = remembering((name: string): Value | undefined => {
      const found = this.byName.get(name);
      return found?.isArray && !hasRows(found.value) ? constantScope.arrayOf(found) : undefined;
    });
    this.globals = new Scope((path) => constantScope.get(path) ?? arrayNamed(path));
    this.descriptors = this.initializers
      .filter(({ isArray }) => !isArray)
      .map((initializer) => ({ initializer, members: membersOf(initializer.value) }));
    this.matched = new Set([...text.matchAll(/\.data\s?=\s?&(\w+)/g)].map(([, name = '']) => name));
    this.context = {
      scope: this.globals,
      argumentLists: this.argumentLists,
      isCircuitPython: /busdisplay|displayio/i.test(text),
      isMediaTek: /lcm_drv\.h|dsi_set_cmdq|push_table/.test(text),
      hasWaitInData: /(?:delay|sleep)\w{0,8}\s?\([^;()]{0,60}\[0\]\s?\)/i.test(text),
    };
  }

  /** Undefined for an array that holds no sequence. */
  readonly tableOf = remembering((initializer: Initializer): Table | undefined => {
    if (!initializer.isArray) return undefined;
    return hasRows(initializer.value) ? readRows(initializer, this.context) : readStream(initializer, this.context);
  });

  get usesPlatform(): boolean {
    return (this.hasPlatformCall ??= [...this.allCalls().keys()].some(isPlatformName));
  }

  /** The members of a structure. `mode` is the file's only display mode, whatever it is reached through. */
  readonly membersNamed = remembering((name: string): Descriptor['members'] | undefined => {
    const modes = this.descriptors.filter(({ initializer }) => initializer.type.includes('drm_display_mode'));
    const named = this.descriptors.find(({ initializer }) => initializer.name === name);
    return (named ?? (name === 'mode' && modes.length === 1 ? modes[0] : undefined))?.members;
  });

  initializerNamed(name: string): Initializer | undefined {
    return this.byName.get(name);
  }

  readonly argumentLists = remembering((name: string): readonly (readonly Evaluation[])[] => {
    const lists = (this.allCalls().get(name) ?? []).map((syntax) => afterHandles(withValues(syntax, this.globals)));
    // A prototype or a definition has names where a call has numbers.
    const isCall = (values: readonly Value[]): boolean =>
      !values.some(isList) && values.some((value) => unknownOf(value) === undefined);
    return lists.filter(isCall).map(flatten);
  });

  private allCalls(): ReadonlyMap<string, readonly CallSyntax[]> {
    if (this.calls) return this.calls;
    const calls = new Map<string, CallSyntax[]>();
    const add = (call?: CallSyntax): void => {
      if (call && !calls.get(call.name)?.push(call)) calls.set(call.name, [call]);
    };
    eachList(this.items, (list) => list.forEach((_, index) => add(callAt(list, index))));
    for (const statement of this.statementsOf(this.outside))
      if (statement.kind === 'simple') add(scriptLine(statement.items));
    return (this.calls = calls);
  }
}
