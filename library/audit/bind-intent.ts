// Finds the sessions that an intent names in a network, and refuses an intent that says less than it seems to.
import { clausesOf, plainVacuities, vacuityOf } from '../../evaluator/check-vacuity.ts';
import { INVARIANTS, selects, type Invariant } from '../../evaluator/model/invariants.ts';
import { DIRECTIONS, type AttachmentPoint, type Direction } from '../../evaluator/model/policy.ts';
import { undecidedBy } from '../../evaluator/proof/proof.ts';
import { refuseAt } from '../../formats/documents/loose-tree.ts';
import { counted, ProblemList, quote, RtpolError } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { runToEnd } from '../../yang/work.ts';
import { CHECKS } from './checks/all.ts';
import { NO_INTENT, type Intent, type NetworkInvariant } from './intent.ts';
import { mayBeExternal, neighborsOf, type Neighbor, type Network, type PeerRole } from './network.ts';
import { inFile, type WrittenIntent, type WrittenInvariant, type WrittenSelector } from './read-intent.ts';
import { fits, SessionIndex, type Selector, type SelectorLeaf } from './session-index.ts';

export const MOST_ERRORS = 20;

/** The invariants that the routers' own documents have are added. `onNotice` hears of those that prove nothing. */
export function bindIntent(
  network: Network,
  written: WrittenIntent | undefined,
  onNotice?: (notice: string) => void,
): Intent {
  const own = ownInvariants(network, onNotice);
  if (!written) return { ...NO_INTENT, invariants: own };
  return inFile(written.file, () => {
    const problems = new ProblemList(MOST_ERRORS);
    const roles = rolesIn(network, written, problems);
    problems.throwIfAny();
    const roleOf: Intent['roleOf'] = ({ point }) => roles.get(point)?.role;
    const selection = new Selection(network, neighborsOf(network, roleOf));
    const names = new Set([...CHECKS, ...own].map(({ name }) => name));
    const invariants = written.invariants.flatMap(
      (invariant) =>
        problems.attempt(() => {
          if (names.has(invariant.name))
            refuseAt(invariant, `A check or another invariant has the name ${quote(invariant.name)}.`);
          names.add(invariant.name);
          return bindInvariant(invariant, selection);
        }) ?? [],
    );
    const named = [
      ...written.severities,
      ...written.waivers.flatMap(({ checks, line }) => checks.map((name) => ({ name, line }))),
    ];
    for (const { name, line } of named.filter(({ name }) => !names.has(name))) {
      const message = `There is no check or invariant ${quote(name)}.${didYouMean(name, names)}`;
      problems.add({ tag: 'invalid-value', message, line });
    }
    problems.throwIfAny();
    const severities = new Map(written.severities.map(({ name, severity }) => [name, severity]));
    return { ownPrefixes: written.ownPrefixes, roleOf, severities, invariants: [...invariants, ...own] };
  });
}

/** Selects among some of a network's sessions, and refuses a selector with a name that matches none. */
export class Selection {
  readonly #unread: Network['unread'];
  readonly #index: SessionIndex;
  readonly #noun: string;

  constructor({ unread }: Network, neighbors: readonly Neighbor[], noun = 'session') {
    this.#unread = unread;
    this.#index = new SessionIndex(neighbors);
    this.#noun = noun;
  }

  /** The routers that it names, and that were not read. Nobody can tell what it matches there. */
  unreadIn({ leaves }: WrittenSelector): Network['unread'] {
    return this.#unread.filter(({ name }) => leaves.get('router')?.some((pattern) => fits(pattern, name)));
  }

  /** Those that every leaf fits. */
  allOf(selector: WrittenSelector, leaves: Selector = selector.leaves): readonly Neighbor[] {
    const found = this.#index.select(leaves);
    if (selector.mayBeEmpty || this.unreadIn(selector).length > 0) return found;
    const count = this.#unread.length;
    const doubt =
      count === 0
        ? ''
        : ` It may be among the ${counted(count, 'router')} that rtpol could not read, such as ${quote(this.#unread[0]!.name)}.`;
    for (const [leaf, names] of leaves) {
      const name = names.find((one) => this.#index.named(leaf, one).size === 0);
      if (name === undefined) continue;
      const hint = leaf === 'group' || leaf === 'router' ? didYouMean(name, this.#index.valuesOf(leaf)) : '';
      refuseAt(selector, `No ${this.#noun} has the ${leaf} ${quote(name)}.${hint || doubt}`);
    }
    if (found.length === 0) refuseAt(selector, `No ${this.#noun} has all that this names.${doubt}`);
    return found;
  }

  /** As in /rtpol:invariants, those that any leaf fits. But `router` must fit too. */
  anyOf(selector: WrittenSelector): readonly Neighbor[] {
    const isRouter = ([leaf]: [SelectorLeaf, unknown]): boolean => leaf === 'router';
    const [router, others] = [
      [...selector.leaves].filter(isRouter),
      [...selector.leaves].filter((one) => !isRouter(one)),
    ];
    if (others.length === 0) return this.allOf(selector);
    return [...new Set(others.flatMap((other) => this.allOf(selector, new Map([...router, other]))))];
  }
}

function rolesIn(network: Network, { roles }: WrittenIntent, problems: ProblemList) {
  const neighbors = neighborsOf(network, NO_INTENT.roleOf).filter(mayBeExternal);
  const selection = new Selection(network, neighbors, 'external session');
  const given = new Map<AttachmentPoint, { role: PeerRole; line: number }>();
  for (const entry of roles) {
    const { role, line } = entry;
    problems.attempt(() => {
      const selected = selection.allOf(entry);
      if (!role) return;
      for (const { router, point } of selected) {
        const earlier = given.get(point);
        if (earlier && earlier.role !== role)
          refuseAt(
            entry,
            `This makes ${quote(point.name)} of ${quote(router.name)} a ${role}, but line ${earlier.line} makes it a ${earlier.role}.`,
          );
        given.set(point, { role, line });
      }
    });
  }
  return given;
}

function bindInvariant(written: WrittenInvariant, selection: Selection): NetworkInvariant {
  const refuse = (fault: string): never => refuseAt(written, `The invariant ${quote(written.name)} ${fault}`);
  if (written.accepts === undefined && !written.after)
    refuse('proves nothing, as it has neither "result" nor "after". Add one.');
  if (!written.import && !written.export)
    refuse('proves nothing, as it has neither "import" nor "export". Add one.');
  const [importing, exporting] = DIRECTIONS.map(
    (direction) => written[direction] && selection.anyOf(written[direction]),
  );
  const fault = vacuityIn(written, { import: importing, export: exporting });
  if (fault !== undefined) refuse(fault);
  const testOf = (neighbors: readonly Neighbor[] | undefined) => {
    const points = new Set(neighbors?.map(({ point }) => point));
    return neighbors && (({ point }: Neighbor) => points.has(point));
  };
  return { ...written, import: testOf(importing), export: testOf(exporting) };
}

/** A set of routes is at fault only if it is so on every router where it counts. */
function vacuityIn(
  written: WrittenInvariant,
  selected: Record<Direction, readonly Neighbor[] | undefined>,
): string | undefined {
  const bare: Invariant = { ...written, path: [], import: undefined, export: undefined };
  for (const clause of clausesOf(bare)) {
    const direction = DIRECTIONS.filter((one) => selected[one]).at(clause === 'where' ? 0 : -1)!;
    let fault: string | undefined;
    for (const [{ loaded }, own] of groupBy(selected[direction]!, ({ router }) => router)) {
      const names = new Set(own.map(({ point }) => point.name));
      const invariant = { ...bare, [direction]: { names, labels: [], mayBeEmpty: false } };
      try {
        const vacuity = runToEnd(vacuityOf(clause, invariant, loaded.compiled.model));
        fault = vacuity && `${vacuity.fault}. ${vacuity.advice}`;
      } catch (error) {
        const { message } = error instanceof RtpolError ? error.problems[0] : undecidedBy(error);
        fault = `cannot be checked on any of its routers. ${message}`;
      }
      if (fault === undefined) break;
    }
    if (fault !== undefined) return fault;
  }
  return undefined;
}

function ownInvariants({ routers }: Network, onNotice?: (notice: string) => void): NetworkInvariant[] {
  return routers.flatMap((router) => {
    const { model } = router.loaded.compiled;
    return model.invariants.values().map((invariant): NetworkInvariant => {
      for (const { fault } of plainVacuities(invariant, model))
        onNotice?.(`${router.loaded.name}: The invariant ${quote(invariant.name)} ${fault}.`);
      const [importing, exporting] = DIRECTIONS.map((direction) => {
        const selection = invariant[direction];
        return selection && ((one: Neighbor) => one.router === router && selects(selection, one.point));
      });
      const description = model.root.child(INVARIANTS).entry([invariant.name])!.child('description').text;
      return { ...invariant, description, import: importing, export: exporting, isOfOneRouter: true };
    });
  });
}
