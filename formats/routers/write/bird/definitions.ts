// The constants and functions that filters refer to, and small pieces of BIRD's syntax.
import type { SymbolRange } from '../../../../evaluator/expressions/symbol-set.ts';
import type { PrefixList } from '../../model.ts';
import { indented, type Names, type Source } from '../writer.ts';

const LINE_WIDTH = 100;

/** BIRD needs each defined before its first use. What two chains have in common is defined once. */
export class Definitions {
  readonly lines: string[] = [];
  /** The test of each prefix list, so that a long one is gone through once. */
  readonly prefixTests = new Map<PrefixList, string>();
  readonly #names: Names;
  readonly #prefix: string;
  readonly #defined = new Set<string>();

  constructor(names: Names, prefix: string) {
    this.#names = names;
    this.#prefix = prefix;
  }

  /** Gives the constant's name, in which `kind` comes before the source's. */
  set(kind: string, source: Source, items: readonly string[]): string {
    const inline = items.length <= 3 && items.join(', ').length <= LINE_WIDTH / 2;
    if (inline) return this.#add('define', kind, source, ` = [ ${items.join(', ')} ];`, []);
    return this.#add('define', kind, source, ' = [', [...indented(filled(items)), '];']);
  }

  /** Gives the function's name. */
  function(kind: string, source: Source, parameters: readonly string[], body: readonly string[]): string {
    return this.#add('function', kind, source, `(${parameters.join('; ')})`, ['{', ...indented(body), '}']);
  }

  #add(keyword: string, kind: string, source: Source, afterName: string, rest: readonly string[]): string {
    const name = this.#names.claim([this.#prefix, kind, source.name], source);
    const content = [name, afterName, ...rest].join('\n');
    if (this.#defined.has(content)) return name;
    this.#defined.add(content);
    this.lines.push(`${keyword} ${name}${afterName}`);
    for (const line of rest) this.lines.push(line);
    this.lines.push('');
    return name;
  }
}

/** As many items on a line as fit. */
function filled(items: readonly string[]): string[] {
  const lines: string[] = [];
  let line = '';
  for (const item of items) {
    if (line && line.length + item.length > LINE_WIDTH) {
      lines.push(`${line},`);
      line = item;
    } else line += line ? `, ${item}` : item;
  }
  return [...lines, line];
}

export function ifThen(condition: string, body: readonly string[]): string[] {
  if (condition === 'true') return [...body];
  if (body.length === 1 && !/^(#|if )/.test(body[0]!)) return [`if ${condition} then ${body[0]!}`];
  return [`if ${condition} then {`, ...indented(body), '}'];
}

export function ifElse(condition: string, then: readonly string[], otherwise: readonly string[]): string[] {
  if (otherwise.length === 0) return ifThen(bare(condition), then);
  if (then.length === 0) return ifThen(not(condition), otherwise);
  return [`if ${bare(condition)} then {`, ...indented(then), '} else {', ...indented(otherwise), '}'];
}

// BIRD gives && and || the same precedence, so each of these brackets what it joins.

export function anyOf(tests: readonly string[]): string {
  return joined(tests, '||', 'false');
}

export function allOf(tests: readonly string[]): string {
  return joined(tests, '&&', 'true');
}

function joined(tests: readonly string[], operator: string, neutral: string): string {
  const others = tests.filter((test) => test !== neutral);
  return others.length > 1 ? `(${others.join(` ${operator} `)})` : (others[0] ?? neutral);
}

/** Takes off the brackets that `anyOf` or `allOf` put around the whole. */
export function bare(test: string): string {
  return /^\(.* (&&|\|\|) .*\)$/.test(test) ? test.slice(1, -1) : test;
}

export function not(test: string): string {
  if (test === 'true' || test === 'false') return String(test === 'false');
  return /^\w+ ~ \w+$/.test(test) ? test.replace('~', '!~') : `!(${bare(test)})`;
}

export function span(low: number | bigint, high: number | bigint): string {
  return low === high ? `${low}` : `${low}..${high}`;
}

export function spans(ranges: readonly SymbolRange[]): string[] {
  return ranges.map(([low, high]) => span(low, high));
}
