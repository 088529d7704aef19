import type { Arm, Statement } from './statements';
import type { Token } from './tokens';
import { isGroup, type Item, spanOfItems, splitAt } from './tree';

/** A line, with those that are indented under it. */
interface Clause {
  readonly head: readonly Item[];
  readonly suite: readonly Item[];
}

const COMPOUND = /^(?:if|elif|else|for|while|try|except|finally|with|class)$/;
const MAX_DEPTH = 100;

/** `if x:` and its like take what follows the colon and the lines under them. Any other line stands alone. */
function clausesOf(items: readonly Item[]): Clause[] {
  const clauses: Clause[] = [];
  let start = 0;
  const endOfLines = (deepest: number): number => {
    let end = start + 1;
    while (end < items.length && (items[end]?.indent ?? Infinity) > deepest) end++;
    return end;
  };
  for (let first = items[start]; first; first = items[start]) {
    const line = items.slice(start, endOfLines(Number.MAX_VALUE));
    const colon = COMPOUND.test(first.text) ? line.findIndex(({ text }) => text === ':') : -1;
    const end = colon < 0 ? start + line.length : endOfLines(first.indent ?? 0);
    clauses.push(
      colon < 0
        ? { head: line, suite: [] }
        : { head: line.slice(0, colon), suite: items.slice(start + colon + 1, end) },
    );
    start = end;
  }
  return clauses;
}

/** `for i in range(a, b)` as the head of a loop in C. Any other head stays as it is. */
function loopHead(head: readonly Item[]): readonly Item[] {
  const [, counter, , range, bounds, more] = head;
  if (!counter || range?.text !== 'range' || !isGroup(bounds, '(') || more) return head;
  const token = (kind: Token['kind'], text: string): Token => ({ kind, text, start: range.start, end: range.end });
  const symbol = (text: string): Token => token('symbol', text);
  const [first = [], second, stride] = splitAt(bounds.items);
  if (stride) return head;
  const [from, to] = second ? [first, second] : [[token('number', '0')], first];
  return [counter, symbol('='), ...from, symbol(';'), counter, symbol('<'), ...to, symbol(';'), counter, symbol('++')];
}

function plainStatement(items: readonly Item[]): Statement {
  const keyword = items[0]?.text ?? '';
  const kind = /^(?:return|raise)$/.test(keyword) ? 'return' : /^(?:break|continue)$/.test(keyword) ? 'jump' : 'simple';
  return { kind, items, span: spanOfItems(items) };
}

/** As `parseStatements`, for blocks that are marked by indentation. Code is taken to raise no exception. */
export function parsePython(items: readonly Item[], depth: number = 0): Statement[] {
  const statements: Statement[] = [];
  for (const { head, suite } of clausesOf(items)) {
    const [keyword, condition] = [head[0]?.text, head.slice(1)];
    if (suite.length === 0 || depth > MAX_DEPTH) {
      statements.push(
        ...splitAt(head, ';')
          .filter(({ length }) => length > 0)
          .map(plainStatement),
      );
      continue;
    }
    const [body, span] = [parsePython(suite, depth + 1), spanOfItems([...head, ...suite])];
    const arm: Arm = { condition: keyword === 'else' ? undefined : condition, body };
    const last = statements.at(-1);
    if (keyword === 'if' && condition[0]?.text !== '__name__') statements.push({ kind: 'if', arms: [arm], span });
    else if ((keyword === 'elif' || keyword === 'else') && last?.kind === 'if')
      statements.splice(-1, 1, { kind: 'if', arms: [...last.arms, arm], span: spanOfItems([last.span, span]) });
    else if (keyword === 'for' || keyword === 'while')
      statements.push({ kind: 'loop', head: loopHead(head), body, span });
    else if (keyword !== 'except') statements.push({ kind: 'block', body, span });
  }
  return statements;
}
