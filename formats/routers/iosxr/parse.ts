// The statements of a route policy as a tree. Single tests and actions stay text, since parameters are text.
import { notModelled, type Line } from '../not-modelled.ts';

export type Condition =
  | { readonly kind: 'test'; readonly text: string }
  | { readonly kind: 'not'; readonly of: Condition }
  | { readonly kind: 'and' | 'or'; readonly of: readonly Condition[] };

/** An `else` has no condition. */
export interface Branch extends Line {
  readonly condition: Condition | undefined;
  readonly body: Statement[];
}

export type Statement = Line | Branch[];

const ACTION =
  /^(?:pass|done|drop|(?:un)?suppress-route)$|^(?:set|delete|prepend|replace|remove|apply|add|var) /;
const TOKEN = /'[^']*'|[()]|[^ ()']+|'/g;
export const DEEPEST_NESTING = 50;

/** Throws NotModelled, with the line at which the structure is lost. */
export function parsePolicy(lines: readonly Line[]): Statement[] {
  const top: Statement[] = [];
  const open: Branch[][] = [];
  for (const line of statementsIn(lines)) {
    const [, keyword, condition] = /^(if|elseif)\b ?(.*) then$/.exec(line.text) ?? [];
    const [branches, body] = [open.at(-1), open.at(-1)?.at(-1)?.body ?? top];
    const branch = (): Branch => ({
      ...line,
      condition: keyword ? conditionOf(condition!, line) : undefined,
      body: [],
    });
    if (keyword === 'if' && open.length < DEEPEST_NESTING) {
      open.push([branch()]);
      body.push(open.at(-1)!);
    } else if ((keyword === 'elseif' || line.text === 'else') && branches?.at(-1)?.condition)
      branches.push(branch());
    else if (/^(?:endif|exit)$/.test(line.text) && branches) open.pop();
    else if (ACTION.test(line.text)) body.push(line);
    // A line that is not known to be policy may hold a secret.
    else notModelled({ ...line, text: line.text.replace(/ .*/, ' ...') });
  }
  return open.length > 0 ? notModelled(open.at(-1)![0]) : top;
}

/** A condition or a set may go on over several lines, and a short `if` may stand on one. */
function* statementsIn(lines: readonly Line[]): Generator<Line> {
  let [first, parts, depth] = [undefined as Line | undefined, [] as string[], 0];
  for (const line of lines) {
    for (const text of line.text.split(
      /(?<=(?:^|[ )'])then|^else| else) | (?=(?:else|elseif|endif)(?: |$))/,
    )) {
      first ??= line;
      parts.push(text.replace(/([)'])then$/, '$1 then'));
      for (const token of text.match(TOKEN) ?? []) depth += Number(token === '(') - Number(token === ')');
      if (/^(?:if|elseif)\b/.test(parts[0]!) ? !/(?:^| )then$/.test(parts.at(-1)!) : depth > 0) continue;
      yield { ...first, text: parts.join(' ') };
      [first, parts, depth] = [undefined, [], 0];
    }
  }
  if (first) notModelled({ ...first, text: first.text.replace(/ .*/, ' ...') });
}

/** `not` binds most tightly, and then `and`. */
function conditionOf(text: string, line: Line): Condition {
  const tokens = [...text.matchAll(TOKEN)];
  let at = 0;
  const take = (word: string): boolean => tokens[at]?.[0].toLowerCase() === word && ++at > 0;

  function joined(kind: 'and' | 'or', depth: number): Condition {
    const of: Condition[] = [];
    do of.push(kind === 'or' ? joined('and', depth) : single(depth));
    while (take(kind));
    return of.length > 1 ? { kind, of } : of[0]!;
  }

  function single(depth: number): Condition {
    if (depth > DEEPEST_NESTING) notModelled(line);
    if (take('not')) return { kind: 'not', of: single(depth + 1) };
    if (take('(')) {
      const inner = joined('or', depth + 1);
      return take(')') ? inner : notModelled(line);
    }
    const start = at;
    for (let open = 0, word; (word = tokens[at]?.[0]) && (open > 0 || !/^(?:and|or|\))$/i.test(word)); at++)
      open += Number(word === '(') - Number(word === ')');
    if (at === start) notModelled(line);
    return { kind: 'test', text: text.slice(tokens[start]!.index, tokens[at]?.index).trim() };
  }

  const condition = joined('or', 0);
  return at === tokens.length ? condition : notModelled(line);
}
