// Proves what is claimed of single chains. All the chains that mean the same share one run, and each claim's proof.
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import { digestOf } from '../../evaluator/proof/digests.ts';
import type { Hop } from '../../evaluator/proof/hops.ts';
import { confirm } from '../../evaluator/proof/proof.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { entryIn, groupBy, memoize } from '../../yang/memoize.ts';
import { rejecting, type Claim, type Rule } from './checks/check.ts';
import type { Leg } from './network.ts';
import { attemptShared, type Finding, type Report } from './report.ts';
import { allOf, anyOf, outside, passing } from './route-sets.ts';
import { replay, WayProof, type Offence } from './way-proof.ts';

export interface ChainQuestion extends Leg {
  readonly rule: Rule;
  readonly claims: readonly Claim[];
  readonly isFaultIfTrue?: boolean | undefined;
}

const keyOf = memoize(digestOf as (claim: Claim) => string);

export class ChainChecker {
  readonly #model: PolicyModel;
  readonly #report: Report;
  readonly #plainRoutes = new Map<Claim['where'], Route | undefined>();

  /** Any router's model will do. It gives the schema and the limits. */
  constructor(model: PolicyModel, report: Report) {
    this.#model = model;
    this.#report = report;
  }

  /** The questions are all about one shared hop. */
  check(questions: readonly ChainQuestion[]): void {
    const claims = [...new Set(questions.flatMap((question) => question.claims))];
    // A proof must know beforehand of every set that it will be asked about, and `offered` adds some.
    claims.push(rejecting(offered(rejecting(allOf()), questions[0]!.shared)));
    const proofs = new Map<Hop, WayProof>();
    const alike = groupBy(questions, (one) => `${one.rule.name} ${one.claims.map(keyOf).join()}`);
    for (const group of alike.values()) {
      attemptShared(this.#report, group, (hop, asked) => {
        const proof = entryIn(proofs, hop, () => new WayProof(this.#model, [[hop]], claims));
        const question = asked[0]!;
        const fault = question.isFaultIfTrue ? faultIfTrue(proof, question) : this.#breach(proof, question);
        // None is reported until all are replayed, since a failure starts the work again.
        for (const finding of fault ? asked.map((one) => findingOf(one, fault)) : [])
          this.#report.findings.push(finding);
      });
    }
  }

  /** The fault is a route that breaks the one claim. */
  #breach(proof: WayProof, { claims, shared }: ChainQuestion): Fault | undefined {
    const claim = claims[0]!;
    const offence = proof.offence(claim, this.#plainRoute(claim, shared));
    if (!offence) proof.checkVerdicts(claim);
    return offence && { claim, offence };
  }

  /** The example for a chain that accepts everything. Nothing in it is there for the sake of some policy. */
  #plainRoute({ where }: Claim, { chain }: Hop): Route | undefined {
    if (!this.#plainRoutes.has(where)) {
      const open = { ...chain, policies: [], acceptsByDefault: true, session: undefined };
      const claim = { where, accepts: false };
      this.#plainRoutes.set(where, new WayProof(this.#model, [[{ chain: open }]], [claim]).example(claim));
    }
    return this.#plainRoutes.get(where);
  }
}

/** The fault is that a claim holds. On a session of the other family it holds of no route, so that takes an example too. */
function faultIfTrue(proof: WayProof, { claims, shared }: ChainQuestion): Fault | undefined {
  const holding = claims.filter((claim) => !proof.anyOffender({ ...claim, where: offered(claim, shared) }));
  for (const claim of holding) proof.checkVerdicts(claim);
  const claim = rejecting(anyOf(...holding.map(({ where }) => where)));
  const offence = proof.offence(claim);
  return offence && { claim, offence };
}

/** To reject other families, or the routes of other protocols, is no filter on what BGP carries over the session. */
function offered({ where }: Claim, { withheld, chain: { session } }: Hop): Claim['where'] {
  const barred = session?.gate?.statements.filter(({ accepts }) => accepts === false) ?? [];
  const identities = session && [session.sourceProtocol];
  return allOf(
    where,
    ...(withheld ? [outside(withheld)] : []),
    ...barred.map(({ conditions }) => outside(allOf(...conditions.map(passing)))),
    ...(identities
      ? [passing({ kind: 'identity', option: 'any', attribute: 'source-protocol', identities })]
      : []),
  );
}

function findingOf(
  { rule, neighbor, direction, hop, shared }: ChainQuestion,
  { claim, offence }: Fault,
): Finding {
  const replayed = replay(claim, [[{ neighbor, direction, hop, shared }]], offence.route);
  confirm(replayed !== undefined);
  return { rule, severity: rule.severity, neighbor, direction, example: { ...offence, ...replayed } };
}

interface Fault {
  readonly claim: Claim;
  readonly offence: Offence;
}
