// The conditions of a route policy as text, and the sets and policies that a text defines.
import type { Direction } from '../../../../evaluator/model/policy.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import { indented, soleName, type NamedChain, type Names, type Source } from '../writer.ts';

/** A Boolean is the answer for every route, which the language cannot spell. */
export type Condition =
  boolean | { readonly text: string; readonly joinedBy?: 'and' | 'or'; readonly negates?: Condition };

/** Where a chain may be attached. */
export type Place = Direction | 'external';

export interface Scope {
  readonly definitions: Definitions;
  /** The names of the prefix sets that are defined. */
  readonly sets: Map<object, string>;
  /** The router's own value, or the parameter that holds it. */
  readonly local: (part: 'as' | 'address') => string;
  readonly joined: (by: 'and' | 'or', parts: readonly Condition[]) => Condition;
  readonly onlyOn: (place: Place, action: string) => unknown;
}

export function negated(condition: Condition): Condition {
  if (typeof condition === 'boolean') return !condition;
  const { text, joinedBy, negates } = condition;
  return negates ?? { text: `not ${joinedBy ? `(${text})` : text}`, negates: condition };
}

export function joined(by: 'and' | 'or', parts: readonly Condition[]): Condition {
  if (parts.includes(by === 'or')) return by === 'or';
  const tests = parts.filter((part) => typeof part !== 'boolean');
  if (tests.length <= 1) return tests[0] ?? by === 'and';
  const texts = tests.map(({ text, joinedBy = by }) => (joinedBy === by ? text : `(${text})`));
  return { text: texts.join(` ${by} `), joinedBy: by };
}

/** Parameters or arguments. */
export function listed(values: readonly string[]): string {
  return values.length > 0 ? `(${values.join(', ')})` : '';
}

/** A longer list of members gets a name. */
const LONGEST_INLINE = 160;

function inlined(members: readonly string[]): string | undefined {
  const text = listed(members);
  return text.length <= LONGEST_INLINE ? text : undefined;
}

/** The router replaces a set or policy whole when it is defined again. Each is defined before its first use. */
export class Definitions {
  readonly #names: Names;
  readonly #prefix: readonly string[];
  readonly #chains: ReadonlySet<string>;
  readonly #sets = new Map<string, string[]>();
  readonly #policies = new Map<string, string[]>();

  constructor(names: Names, chains: readonly NamedChain[]) {
    this.#names = names;
    this.#prefix = [soleName(chains) ?? []].flat();
    this.#chains = new Set(chains.map(({ name }) => name));
  }

  get lines(): string[] {
    return [...this.#sets.values(), ...this.#policies.values()].flat();
  }

  /** Gives what refers to it. `kind` is the command that defines it. */
  set(kind: string, source: Source, members: readonly string[]): string {
    // The IOS XR reader names an inline set by its text.
    const inline = source.name.startsWith('(') ? inlined(members) : undefined;
    if (inline !== undefined) return inline;
    const name = this.#names.claim([...this.#prefix, source.name], source, kind);
    entryIn(this.#sets, `${kind} ${name}`, () => [
      `${kind} ${name}`,
      ...members.map((member, index) => `  ${member}${index < members.length - 1 ? ',' : ''}`),
      'end-set',
      '!',
    ]);
    return name;
  }

  /** For members that have no name in the configuration. */
  inline(kind: string, members: readonly string[]): string {
    return inlined(members) ?? this.set(kind, { name: 'list', variant: members.join() }, members);
  }

  /** Gives the name. `role` tells apart the policies that one source gives. */
  policy(
    source: Source,
    role: string | undefined,
    body: readonly string[],
    parameters: readonly string[],
  ): string {
    const parts = [...this.#prefix, source.name, ...(role ? [role] : [])];
    const isTaken = this.#chains.has(this.#names.nearest(parts));
    const variant = isTaken ? `${source.variant ?? ''} part` : source.variant;
    const name = this.#names.claim(parts, { name: source.name, variant }, 'route-policy');
    this.chain(name + listed(parameters), body);
    return name;
  }

  chain(name: string, body: readonly string[]): void {
    this.#policies.set(name, [`route-policy ${name}`, ...indented(body), 'end-policy', '!']);
  }
}
