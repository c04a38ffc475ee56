// The ways that routes take through a chain, and how those become terms. Junos has no "not", "else" or jump. It has
// subroutines, which answer yes or no and keep their changes either way.
import { entryIn } from '../../../../yang/memoize.ts';
import type { DataPath } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { takeName } from '../../../documents/conversion.ts';
import type { Refusals } from '../refusals.ts';
import type { Names } from '../writer.ts';
import type { Definition, Definitions } from './definitions.ts';
import {
  accessOf,
  both,
  EVERY_ROUTE,
  naming,
  NO_ROUTE,
  termLines,
  versionOf,
  type Access,
  type Action,
  type Condition,
  type Term,
  type Verdict,
} from './terms.ts';

export type Target = Fork | Verdict;

/** The statement that a fork is written for. */
export interface Origin {
  readonly name: string;
  readonly path?: DataPath | undefined;
}

/** Its access takes in all that follows. */
interface Fork extends Access {
  /** Higher than that of any fork to which it leads. */
  readonly id: number;
  origin: Origin;
  readonly condition: Condition;
  /** For the routes that go to `yes`. */
  readonly actions: readonly Action[];
  readonly yes: Target;
  readonly no: Target;
}

/** rtpol's reader follows subroutines no deeper, so nothing could be proved. */
const DEEPEST_SUBROUTINE = 20;
/** Each branch within another may double the work. */
const MOST_COPIES = 200_000;

const OTHER = { accept: 'reject', reject: 'accept' } as const;

export class Flow {
  readonly #definitions: Definitions;
  readonly #names: Names;
  readonly #refusals: Refusals;
  /** Equal forks are one, so that branches which end alike join again. */
  readonly #forks = new Map<string, Fork>();
  #depth = 0;
  #copies = 0;

  constructor(definitions: Definitions, names: Names, refusals: Refusals) {
    [this.#definitions, this.#names, this.#refusals] = [definitions, names, refusals];
  }

  fork(origin: Origin, condition: Condition, actions: readonly Action[], yes: Target, no: Target): Target {
    if (condition === EVERY_ROUTE) no = yes;
    if (condition.froms.length === 0 || (condition === EVERY_ROUTE && actions.length === 0)) return no;
    if (yes === no && typeof yes !== 'string' && actions.length === 0 && !condition.writes) return yes;
    const ends = [yes, no].map((end) => (typeof end === 'string' ? end : end.id));
    const key = JSON.stringify([
      condition.froms.map((from) => from.map(({ keyword, values }) => [keyword, values])),
      actions.map(({ text }) => text),
      ends,
    ]);
    const access = accessOf([condition, ...actions, accessAt(yes), accessAt(no)]);
    const fork = entryIn(this.#forks, key, () => ({
      id: this.#forks.size,
      origin,
      condition,
      actions,
      yes,
      no,
      ...access,
    }));
    // Forks are made from the end backwards, and the first statement of several is to give the name.
    fork.origin = origin;
    return fork;
  }

  *not(condition: Condition, { path }: Origin): Work<Condition> {
    const origin = { name: condition.name, path };
    if (condition.opposite) return condition.opposite;
    if (condition === EVERY_ROUTE || condition.froms.length === 0)
      return condition === EVERY_ROUTE ? NO_ROUTE : EVERY_ROUTE;
    const start = this.fork(origin, condition, [], 'reject', 'accept');
    return {
      ...(yield* this.subroutine({ ...origin, name: `not-${origin.name}` }, start)),
      opposite: condition,
    };
  }

  /** Holds for the routes that end at `accept`. It makes no difference what is changed in those that end at `dropped`. */
  *subroutine(origin: Origin, start: Target, dropped?: Verdict): Work<Condition> {
    if (typeof start === 'string') return start === 'accept' ? EVERY_ROUTE : NO_ROUTE;
    if (++this.#depth > DEEPEST_SUBROUTINE) this.#giveUp(origin);
    const { body, uses } = yield* this.policy(start, dropped);
    this.#depth--;
    const definition = this.#definitions.define('policy-statement', [origin.name], body, uses);
    if (definition.depth > DEEPEST_SUBROUTINE) this.#giveUp(origin);
    return { name: origin.name, froms: [[naming('policy', [definition])]], ...accessOf([start]) };
  }

  /** The last term decides every route, so the default of the place where it is applied never counts. */
  *policy(start: Target, dropped: Verdict | undefined): Work<{ body: string[]; uses: Definition[] }> {
    const [terms, taken] = [[] as Term[], new Set(['default'])];
    const write = (
      { name }: Origin,
      { froms }: Condition,
      actions: readonly Action[],
      verdict?: Verdict,
    ): void => {
      for (const from of froms) {
        const parts = froms.length > 1 ? [name, `v${versionOf(from)!}`] : [name];
        terms.push({ name: takeName(this.#names.nearest(parts), taken), from, actions, verdict });
      }
    };
    let at = start;
    while (typeof at !== 'string') {
      if (shouldPause()) yield;
      const { origin, condition, actions, yes, no } = at;
      if (typeof yes === 'string' || yes === no) {
        write(origin, condition, actions, typeof yes === 'string' ? yes : undefined);
        at = no;
      } else if (typeof no === 'string') {
        write(origin, yield* this.not(condition, origin), [], no);
        at = this.fork(origin, EVERY_ROUTE, actions, yes, yes);
      } else at = yield* this.#branches(at, dropped, write);
    }
    if (terms.at(-1)?.from.length !== 0 || !terms.at(-1)!.verdict)
      terms.push({ name: 'default', from: [], actions: [], verdict: at });
    const uses = terms.flatMap(({ from, actions }) =>
      [...from, ...actions].flatMap((line) => line.uses ?? []),
    );
    return { body: terms.flatMap(termLines), uses };
  }

  /** For a fork of which both sides go on. Writes terms for some of what follows, and gives what is left. */
  *#branches(
    start: Fork,
    dropped: Verdict | undefined,
    write: (origin: Origin, condition: Condition, actions: readonly Action[], verdict?: Verdict) => void,
  ): Work<Target> {
    const { origin } = start;
    const named = (suffix: string): Origin => ({ ...origin, name: `${origin.name}-${suffix}` });
    const { forks, join } = branchesFrom(start);
    if ((this.#copies += forks.length) > MOST_COPIES) this.#giveUp(origin);
    const verdicts = (['reject', 'accept'] as const).filter((one) =>
      forks.some(({ yes, no }) => yes === one || no === one),
    );
    if (verdicts.length < 2) {
      // With one verdict, a subroutine's answer tells the routes that get it from those that go on.
      const [verdict] = verdicts;
      const ends = new Map<Target, Target>([
        [join, verdict ? 'reject' : 'accept'],
        [verdict ?? join, 'accept'],
      ]);
      const body = this.#copy(forks, ends, (fork, yes, no) => this.#changed(fork, fork.actions, yes!, no!))!;
      const suffix = verdict ? `${verdict}s` : 'changes';
      write(
        origin,
        yield* this.subroutine(named(suffix), body, verdict && verdict === dropped ? 'accept' : undefined),
        [],
        verdict,
      );
      return join;
    }
    // With both, one is given first, by a subroutine that changes nothing.
    for (const verdict of verdicts) {
      const finder = this.#finder(forks, join, verdict, verdict === dropped);
      if (!finder) continue;
      write(origin, yield* this.subroutine(named(`${verdict}s`), finder), [], verdict);
      const ends = new Map<Target, Target>([
        [join, join],
        [OTHER[verdict], OTHER[verdict]],
      ]);
      return this.#copy(forks, ends, (fork, yes, no) =>
        yes ? this.#changed(fork, fork.actions, yes, no ?? yes) : no,
      )!;
    }
    // Else all that follows on one side is a subroutine, and the condition is tested again for the routes that it rejects.
    const { condition, actions, yes, no } = start;
    const matched = this.fork(origin, EVERY_ROUTE, actions, yes, yes);
    const side = [matched, no].find((one) => !condition.writes && !(condition.reads & accessAt(one).writes));
    if (!side) {
      this.#refusals.add(
        origin.path,
        'Junos has no jump, and a subroutine cannot stand in for this one, since later statements change what is tested here.',
      );
      return join;
    }
    const guard = side === no ? yield* this.not(condition, origin) : condition;
    const rest = yield* this.subroutine(named('rest'), side, dropped);
    write(
      origin,
      both(guard, rest) ??
        (yield* this.subroutine(
          named('accepts'),
          this.fork(origin, guard, [], this.fork(origin, rest, [], 'accept', 'reject'), 'reject'),
        )),
      [],
      'accept',
    );
    write(named('otherwise'), guard, [], 'reject');
    return side === no ? matched : no;
  }

  /** Tests alone, which end at `accept` for the routes that get the verdict. Undefined if a change on their way counts. */
  #finder(forks: readonly Fork[], join: Fork, verdict: Verdict, isDropped: boolean): Target | undefined {
    const ends = new Map<Target, Target>([
      [join, 'reject'],
      [OTHER[verdict], 'reject'],
      [verdict, 'accept'],
    ]);
    return this.#copy(forks, ends, (fork, yes, no) => {
      if (yes === 'reject' && no === 'reject') return 'reject';
      if (!yes || !no || fork.condition.writes) return undefined;
      const counts = isDropped
        ? accessOf(fork.actions).writes & accessAt(yes).reads
        : fork.actions.length > 0 && yes !== 'reject';
      return counts ? undefined : this.#changed(fork, [], yes, no);
    });
  }

  /** `ends` gives what stands for each target outside the forks. */
  #copy(
    forks: readonly Fork[],
    ends: Map<Target, Target | undefined>,
    copy: (fork: Fork, yes: Target | undefined, no: Target | undefined) => Target | undefined,
  ): Target | undefined {
    for (const fork of forks.toReversed()) ends.set(fork, copy(fork, ends.get(fork.yes), ends.get(fork.no)));
    return ends.get(forks[0]!);
  }

  #changed({ origin, condition }: Fork, actions: readonly Action[], yes: Target, no: Target): Target {
    return yes === no && actions.length === 0 && !condition.writes
      ? yes
      : this.fork(origin, condition, actions, yes, no);
  }

  #giveUp({ path }: Origin): void {
    this.#refusals.add(
      path,
      'Junos has no jump, and these branches would take too many subroutines within each other.',
    );
    this.#refusals.throwIfAny();
  }
}

function accessAt(target: Target): Access {
  return typeof target === 'string' ? EVERY_ROUTE : target;
}

/** The forks from `start` on, in order, up to the first at which all undecided routes are together again. */
function branchesFrom(start: Fork): { forks: Fork[]; join: Fork } {
  const [forks, ahead] = [[] as Fork[], new Set([start])];
  for (;;) {
    const next = [...ahead].reduce((one, other) => (one.id > other.id ? one : other));
    if (ahead.size === 1 && next !== start) return { forks, join: next };
    forks.push(next);
    ahead.delete(next);
    for (const end of [next.yes, next.no]) if (typeof end !== 'string') ahead.add(end);
  }
}
