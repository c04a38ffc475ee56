// Gathers all that a router's language cannot say, so that the user hears of it at once.
import { ProblemList, type Problem } from '../../../yang/errors.ts';
import type { DataPath } from '../../../yang/model.ts';
import { describePath } from '../../../yang/tree/path.ts';
import { resultOf, type Work } from '../../../yang/work.ts';
import type { Leaf, RouterChange, RouterList, Source } from '../model.ts';

type Tested =
  | RouterList['kind']
  | 'address-in'
  | (Leaf & { kind: 'is' })['attribute']
  | (Leaf & { kind: 'compare' })['measure'];
type Changed =
  | (RouterChange & { kind: 'set' })['attribute']
  | RouterList['kind']
  | 'med-from-igp'
  | (RouterChange & { kind: 'edit-path' })['operation'];

const TESTED_BY_ALL: readonly Tested[] = [
  'prefix',
  'afi-safi',
  'neighbor',
  'next-hop',
  'origin',
  'origin-validation',
  'local-pref',
  'med',
  'as-path',
  'as-path-text',
  'as-path-length',
  'community',
  'ext-community',
  'large-community',
  'community-count',
];
const CHANGED_BY_ALL: readonly Changed[] = [
  'next-hop',
  'origin',
  'local-pref',
  'med',
  'as-path',
  'community',
  'ext-community',
  'large-community',
];

/** What a language can say, besides what all can. Anything else is refused before the writer sees it. */
export interface Abilities {
  /** What messages call the router. */
  readonly title: string;
  readonly tests: readonly Tested[];
  readonly changes: readonly Changed[];
  /** Whether a test can see the route as it came, after a change. */
  readonly canTestOriginal: boolean;
  /** Whether no test can see a change. */
  readonly testsOnlyOriginal?: boolean;
  /** Whether an export policy can make the router the next hop without knowing its address. */
  readonly hasNextHopSelf?: boolean;
}

export class Refusal extends Error {}

/** For a value that the language cannot say. The `say` or `attempt` around it supplies the path. */
export function refuse(message: string): never {
  throw new Refusal(message);
}

/** For the branches of a writer that its `Abilities` rule out. */
export function undeclared(what: string): never {
  throw new Error(`The writer was given "${what}", which it does not declare.`);
}

export function cannotRender(path: DataPath | undefined, message: string): Problem {
  return { tag: 'operation-not-supported', appTag: 'cannot-render', message, path };
}

export class Refusals {
  readonly #abilities: Abilities;
  readonly #problems: ProblemList;
  readonly #places = new Set<string>();

  constructor(abilities: Abilities, limit: number) {
    this.#abilities = abilities;
    this.#problems = new ProblemList(limit);
  }

  /** A node is refused once, however many chains have it. */
  add(path: DataPath | undefined, message: string): void {
    const place = path ? describePath(path) : message;
    if (this.#places.has(place)) return;
    this.#places.add(place);
    this.#problems.add(cannotRender(path, message));
  }

  /** Writes one test or change. Gives undefined if it is refused, and the writer then goes on with anything. */
  say<Text>(part: (Leaf | RouterChange) & Source, write: () => Text | Work<Text>): Work<Text | undefined> {
    const lack = lackOf(this.#abilities, part);
    return this.attempt(part.path, lack === undefined ? write : () => refuse(lack));
  }

  *attempt<Text>(path: DataPath | undefined, write: () => Text | Work<Text>): Work<Text | undefined> {
    try {
      return yield* resultOf(write());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.add(path, error.message);
      return undefined;
    }
  }

  throwIfAny(): void {
    this.#problems.throwIfAny();
  }
}

function lackOf({ title, tests, changes }: Abilities, part: Leaf | RouterChange): string | undefined {
  const testing = (subject: Tested): string | undefined =>
    TESTED_BY_ALL.includes(subject) || tests.includes(subject)
      ? undefined
      : `${title} cannot tell a route's ${subject} in its policy.`;
  const changing = (
    subject: Changed,
    message = `has no ${subject} that its policy can set`,
  ): string | undefined =>
    CHANGED_BY_ALL.includes(subject) || changes.includes(subject) ? undefined : `${title} ${message}.`;
  switch (part.kind) {
    case 'in':
      return testing(part.list.kind);
    case 'address-in':
      return tests.includes(part.kind)
        ? undefined
        : `A test of the ${part.attribute} against a prefix set cannot be written for ${title}.`;
    case 'edit-path':
      return changes.includes(part.operation) ? undefined : `An edit-as-path cannot be written for ${title}.`;
    case 'is':
      return testing(part.attribute);
    case 'compare':
      return testing(part.measure);
    case 'set':
    case 'add':
      return changing(part.attribute);
    case 'prepend':
      return changing('as-path');
    case 'communities':
      return changing(part.list.kind);
    case 'med-from-igp':
      return changing(part.kind, 'cannot set the MED from the IGP cost');
  }
}
