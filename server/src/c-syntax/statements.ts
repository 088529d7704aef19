import type { Span } from '../core/span';
import { isGroup, type Item, spanOfItems, splitAt, startsLine } from './tree';

/** An arm of an `if` chain, or a `case`. The last `else` and `default` have no condition. */
export interface Arm {
  readonly condition?: readonly Item[];
  readonly body: readonly Statement[];
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'simple' | 'return' | 'jump'; readonly items: readonly Item[] }
  /** `once` is `do { } while (0)`, which a `break` leaves. */
  | { readonly kind: 'block' | 'once'; readonly body: readonly Statement[] }
  | { readonly kind: 'if'; readonly arms: readonly Arm[] }
  | { readonly kind: 'switch'; readonly subject: readonly Item[]; readonly arms: readonly Arm[] }
  | { readonly kind: 'loop'; readonly head: readonly Item[]; readonly body: readonly Statement[] }
  | { readonly kind: 'case'; readonly condition?: readonly Item[] }
);

const OPERATOR = /^(?:[-+*/|&?:=]|<<|>>|\|\||&&|[|&+]=)$/;
const MAX_DEPTH = 100;

/** Vendors leave out semicolons and put prose between calls, so a line end closes what cannot go on. */
function continues(statement: readonly Item[], isAssignment: boolean, next: Item): boolean {
  const last = statement.at(-1);
  if (!last || !startsLine(next)) return true;
  if (isAssignment && last.text === '=') return next.kind !== 'symbol';
  if (isAssignment && (OPERATOR.test(last.text) || OPERATOR.test(next.text))) return last.text !== '==';
  if (isGroup(next, '(')) return last.kind === 'word';
  return /^0x/i.test(next.text) && (last.text === ',' || last.kind === 'number');
}

function casesOf(body: readonly Statement[]): Arm[] {
  return body.slice(0, 2000).flatMap((statement, index) => {
    if (statement.kind !== 'case') return [];
    const rest = body.slice(index + 1);
    const leaves = (each: Statement): boolean =>
      each.kind === 'jump' || (each.kind === 'block' && each.body.some(leaves));
    const last = rest.findIndex(leaves);
    return { condition: statement.condition, body: last < 0 ? rest : rest.slice(0, last + 1) };
  });
}

const endsInCall = (items: readonly Item[]): boolean => items.at(-2)?.kind === 'word' && isGroup(items.at(-1), '(');

/** `ret = a ? f() : g();` and `a && f();` as the `if` that they stand for, so that not every call in them is made. */
function conditionalCall(kind: 'simple' | 'return' | 'jump', items: readonly Item[]): Statement | undefined {
  const span = spanOfItems(items);
  const lead = items.slice(0, kind === 'return' ? 1 : items.findIndex(({ text }) => text === '=') + 1);
  const value = items.slice(lead.length);
  const body = (arm: readonly Item[]): Statement[] =>
    lead.length > 0 || endsInCall(arm) ? [{ kind, items: [...lead, ...arm], span }] : [];
  const [condition = [], choice = [], nested] = splitAt(value, '?');
  const [ifTrue = [], ifFalse = []] = splitAt(choice, ':');
  if (ifTrue.length > 0 && !nested && (endsInCall(ifTrue) || endsInCall(ifFalse)))
    return { kind: 'if', arms: [{ condition, body: body(ifTrue) }, { body: body(ifFalse) }], span };
  const [guard = [], guarded = [], more] = splitAt(value, '&&');
  const isGuarded = lead.length === 0 && !more && endsInCall(guarded) && !endsInCall(guard);
  return isGuarded ? { kind: 'if', arms: [{ condition: guard, body: body(guarded) }], span } : undefined;
}

class StatementParser {
  private at = 0;

  constructor(
    private readonly items: readonly Item[],
    private depth: number,
  ) {}

  all(): Statement[] {
    const statements: Statement[] = [];
    while (this.at < this.items.length) statements.push(this.statement());
    return statements;
  }

  private body(): readonly Statement[] {
    this.depth++;
    const statement = this.statement();
    this.depth--;
    return statement.kind === 'block' ? statement.body : [statement];
  }

  /** The bracket after a keyword, if the keyword is next. */
  private headOf(keyword: string): readonly Item[] | undefined {
    const head = this.items[this.at + 1];
    if (this.items[this.at]?.text !== keyword || !isGroup(head, '(') || this.depth > MAX_DEPTH) return undefined;
    this.at += 2;
    return head.items;
  }

  private statement(): Statement {
    const start = this.at;
    const first = this.items[start];
    const span = (): Span => spanOfItems(this.items.slice(start, this.at));
    if (isGroup(first, '{')) {
      this.at++;
      return { kind: 'block', body: new StatementParser(first.items, this.depth + 1).all(), span: first };
    }
    const condition = this.headOf('if');
    if (condition) return { kind: 'if', arms: this.arms(condition), span: span() };
    const subject = this.headOf('switch');
    if (subject) return { kind: 'switch', subject, arms: casesOf(this.body()), span: span() };
    const head = this.headOf('for') ?? this.headOf('while');
    if (head) return { kind: 'loop', head, body: this.body(), span: span() };
    if (first?.text === 'do' && isGroup(this.items[start + 1], '{')) {
      this.at++;
      const body = this.body();
      const repeats = this.headOf('while') ?? [];
      if (this.items[this.at]?.text === ';') this.at++;
      return repeats[0]?.text === '0'
        ? { kind: 'once', body, span: span() }
        : { kind: 'loop', head: repeats, body, span: span() };
    }
    const isCase = first?.text === 'case' || first?.text === 'default';
    const colon = isCase ? this.items.slice(start, start + 8).findIndex(({ text }) => text === ':') : -1;
    if (colon > 0) {
      this.at += colon + 1;
      return {
        kind: 'case',
        condition: colon > 1 ? this.items.slice(start + 1, start + colon) : undefined,
        span: span(),
      };
    }
    const items = this.simple();
    const isClosed = this.items[this.at - 1]?.text === ';';
    const kind =
      first?.text === 'return' ? 'return' : /^(?:goto|break|continue)$/.test(first?.text ?? '') ? 'jump' : 'simple';
    if (!isClosed) return { kind: 'simple', items, span: spanOfItems(items) };
    return conditionalCall(kind, items) ?? { kind, items, span: spanOfItems(items) };
  }

  private arms(first: readonly Item[]): Arm[] {
    const arms: Arm[] = [{ condition: first, body: this.body() }];
    while (this.items[this.at]?.text === 'else' && arms.at(-1)?.condition) {
      this.at++;
      arms.push({ condition: this.headOf('if'), body: this.body() });
    }
    return arms;
  }

  private simple(): Item[] {
    const items: Item[] = [];
    let isAssignment = false;
    for (let item = this.items[this.at]; item && continues(items, isAssignment, item); item = this.items[this.at]) {
      this.at++;
      if (item.text === ';') break;
      isAssignment ||= item.text === '=' || item.text === '|=';
      items.push(item);
    }
    return items;
  }
}

/** Never fails: what is no C comes out as simple statements, one a line. */
export function parseStatements(items: readonly Item[]): Statement[] {
  return new StatementParser(items, 0).all();
}
