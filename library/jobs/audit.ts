// Which sessions of a network can leak, or let in what they should not?
import { DIRECTIONS, type Direction } from '../../evaluator/model/policy.ts';
import { contains } from '../../evaluator/model/prefix-range.ts';
import { numberOf } from '../../evaluator/proof/part-numbers.ts';
import { entryIn, groupBy, memoizeWeakly } from '../../yang/memoize.ts';
import { AcrossChecker, type AcrossQuestion } from '../audit/check-across.ts';
import { ChainChecker, type ChainQuestion } from '../audit/check-chains.ts';
import { CHECKS } from '../audit/checks/all.ts';
import type { Check, Claim, Rule } from '../audit/checks/check.ts';
import { SEVERITIES, type Intent, type NetworkInvariant } from '../audit/intent.ts';
import {
  CONFEDERATED,
  hasPrivateAs,
  isContained,
  Legs,
  mayBeExternal,
  neighborsOf,
  WITHHELD,
  type Leg,
  type Neighbor,
  type Network,
  type NetworkRouter,
} from '../audit/network.ts';
import { attempt, type Finding, type OpenQuestion, type Report } from '../audit/report.ts';
import { allOf, outside } from '../audit/route-sets.ts';
import { Topology } from '../audit/topology.ts';

export interface Audit extends Report {
  readonly network: Network;
  readonly neighbors: readonly Neighbor[];
  /** The checks and then the invariants, each with the severity that the intent gives it. */
  readonly rules: readonly Rule[];
  /** The sessions to which each rule applies, and whether it follows routes across routers. */
  readonly asked: ReadonlyMap<Rule, { readonly sessions: ReadonlySet<Neighbor>; readonly isAcross: boolean }>;
}

/** `onProgress` hears how much of the work is done, from 0 to 1. */
export function audit(network: Network, intent: Intent, onProgress?: (done: number) => void): Audit {
  const rated = <One extends Rule>(rule: One): One => ({
    ...rule,
    severity: intent.severities.get(rule.name) ?? rule.severity,
  });
  const [checks, invariants] = [CHECKS.map(rated), intent.invariants.map(ruleOf).map(rated)];
  const [neighbors, legs] = [neighborsOf(network, intent.roleOf), new Legs(network)];
  const report: Report = { findings: [], undecided: [], notChecked: [] };
  const chainQuestions = [
    ...neighbors.flatMap((neighbor) => askOfSession(neighbor, checks, { intent, legs, report })),
    ...invariants.flatMap((invariant) => askOfChains(invariant, neighbors, legs, report)),
  ];
  const acrossQuestions = [...checks.flatMap(askAcross), ...invariants.flatMap(askOfPairs)].filter(
    (question) => neighbors.some(question.import) && neighbors.some(question.export),
  );

  const total = acrossQuestions.reduce((sum, one) => sum + neighbors.filter(one.export).length, 0);
  let done = 0;
  const advance = (steps: number): void => onProgress?.((done += steps) / (total + chainQuestions.length));
  const model = network.routers[0]?.loaded.compiled.model;
  if (model) {
    const checker = new ChainChecker(model, report);
    // An invariant's sets may be costly, or beyond a proof, so it does not share the checks' run of a chain.
    const runOf = ({ shared, rule }: ChainQuestion): string =>
      `${numberOf(shared)} ${'kind' in rule || rule.name}`;
    for (const alike of groupBy(chainQuestions, runOf).values()) {
      checker.check(alike);
      advance(alike.length);
    }
  }
  if (model && acrossQuestions.length > 0) {
    const topology = new Topology(neighbors, legs);
    for (const question of acrossQuestions) {
      new AcrossChecker({ model, neighbors, legs, topology, report, advance }, question).check();
      noteUnfollowed(question, neighbors, topology, report);
    }
  }

  const rules = [...checks, ...invariants];
  const places = new Map<object, number>([...rules, ...neighbors].map((one, index) => [one, index]));
  const inOrder = (a: Finding | OpenQuestion, b: Finding | OpenQuestion): number =>
    places.get(a.rule)! - places.get(b.rule)! || places.get(a.neighbor)! - places.get(b.neighbor)!;
  const findings = report.findings
    .map(softened)
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || inOrder(a, b));
  const undecided = distinct(report.undecided).sort(inOrder);
  const asked = new Map<Rule, { sessions: Set<Neighbor>; isAcross: boolean }>();
  const note = (rule: Rule, sessions: Neighbor[], isAcross = false) =>
    asked.set(rule, { sessions: new Set(sessions), isAcross });
  for (const [rule, questions] of groupBy(chainQuestions, (one) => one.rule))
    note(
      rule,
      questions.map(({ neighbor }) => neighbor),
    );
  for (const rule of checks)
    if (rule.kind === 'setting')
      note(
        rule,
        neighbors.filter((one) => one.type === 'external' && rule.appliesTo(one)),
      );
  for (const question of acrossQuestions)
    note(
      question.rule,
      neighbors.filter((one) => question.import(one) || question.export(one)),
      true,
    );
  return {
    network,
    neighbors,
    rules,
    asked,
    findings,
    undecided,
    notChecked: report.notChecked.sort(inOrder),
  };
}

function askOfSession(
  neighbor: Neighbor,
  checks: readonly Check[],
  { intent, legs, report }: { intent: Intent; legs: Legs; report: Report },
): ChainQuestion[] {
  if (!mayBeExternal(neighbor)) return [];
  const questions: ChainQuestion[] = [];
  const made = new Map<Direction, Leg>();
  // On export the checks are about the chain, whatever routes the router has to offer it.
  const legOf = (direction: Direction): Leg =>
    entryIn(made, direction, () =>
      direction === 'import' ? legs.from(neighbor) : legs.bare(neighbor, direction),
    );
  for (const rule of checks) {
    const reason = lackOf(rule, neighbor, intent);
    if (reason !== undefined) report.notChecked.push({ rule, neighbor, reason });
    else if (rule.kind === 'setting' && rule.appliesTo(neighbor) && rule.isFaulty(neighbor))
      report.findings.push({ rule, severity: rule.severity, neighbor, direction: 'import' });
    else if (rule.kind === 'chain') {
      for (const direction of rule.directions)
        attempt(report, [{ rule, neighbor, direction }], () => {
          const leg = legOf(direction);
          const claims = rule.claims({ neighbor, direction, chain: leg.hop.chain, intent });
          if (claims.length > 0) questions.push({ ...leg, rule, claims, isFaultIfTrue: rule.isFaultIfTrue });
        });
    }
  }
  return questions;
}

function lackOf({ needs }: Check, { type, role }: Neighbor, { ownPrefixes }: Intent): string | undefined {
  if (!type) return 'The attachment point has no "session", and the intent gives it no role.';
  if (needs === 'role' && !role) return 'The session has no role. Give it one in the intent.';
  return needs === 'own-prefixes' && ownPrefixes.length === 0 ? 'The intent has no own-prefixes.' : undefined;
}

type InvariantRule = Rule &
  Pick<NetworkInvariant, 'import' | 'export' | 'isOfOneRouter'> &
  Pick<AcrossQuestion, 'claimAt'>;

function ruleOf(invariant: NetworkInvariant): InvariantRule {
  const { name, description, where, accepts, after } = invariant;
  return {
    name,
    severity: 'error',
    finds: 'The invariant does not hold',
    why: description ?? 'The intent asks for it.',
    remedy: 'Change the policy so that the example gets what the invariant says.',
    import: invariant.import,
    export: invariant.export,
    isOfOneRouter: invariant.isOfOneRouter ?? false,
    claimAt: memoizeWeakly(({ loaded: { compiled } }: NetworkRouter): Claim => {
      return { where: where.resolve(compiled.model), accepts, after: after?.resolve(compiled.model) };
    }),
  };
}

function askOfChains(rule: InvariantRule, neighbors: readonly Neighbor[], legs: Legs, report: Report) {
  const [direction, other] = DIRECTIONS.filter((one) => rule[one]);
  if (!direction || other) return [];
  return neighbors.filter(rule[direction]!).flatMap(
    (neighbor) =>
      attempt(report, [{ rule, neighbor, direction }], (): ChainQuestion => {
        return { ...legs.bare(neighbor, direction), rule, claims: [rule.claimAt(neighbor.router)] };
      }) ?? [],
  );
}

function askAcross(rule: Check): AcrossQuestion[] {
  if (rule.kind !== 'across') return [];
  const external = (selects: (one: Neighbor) => boolean) => (one: Neighbor) =>
    one.type === 'external' && selects(one);
  const { claim, spares } = rule;
  return [
    { rule, import: external(rule.import), export: external(rule.export), spares, claimAt: () => claim },
  ];
}

function askOfPairs(rule: InvariantRule): AcrossQuestion[] {
  if (!rule.import || !rule.export) return [];
  const claimAt = memoizeWeakly((router: NetworkRouter): Claim => {
    const claim = rule.claimAt(router);
    // An invariant that routes get through does not cover those that no-export and its like hold back.
    return claim.accepts
      ? { ...claim, where: allOf(claim.where, outside(WITHHELD.external), outside(CONFEDERATED)) }
      : claim;
  });
  return [{ rule, import: rule.import, export: rule.export, claimAt }];
}

/** Notes the ways that a route may take, and that the audit could not follow. */
function noteUnfollowed(
  question: AcrossQuestion,
  neighbors: readonly Neighbor[],
  { loose, joints }: Topology,
  report: Report,
) {
  const { rule } = question;
  const isOfOneRouter = 'isOfOneRouter' in rule && rule.isOfOneRouter;
  for (const { neighbor, error } of isOfOneRouter ? [] : loose)
    attempt(report, [{ rule, neighbor }], () => {
      throw error;
    });
  for (const neighbor of isOfOneRouter ? [] : joints) {
    // A role says that the network ends here, and so does a rule that takes the session as both of its ends.
    if (neighbor.role || (question.import(neighbor) && question.export(neighbor))) continue;
    const reason =
      'This external session leads to another of the routers, and routes are not followed over it. If that is another network, give the session a role.';
    // A private AS is as a rule a part of this network. A check has already listed the others, for their lack of a role.
    if (hasPrivateAs(neighbor)) report.undecided.push({ rule, neighbor, reason });
    else if (!('kind' in rule)) report.notChecked.push({ rule, neighbor, reason });
  }
  const reason = 'Routes can pass between the VRFs of its router, and those ways are not followed.';
  for (const neighbor of neighbors)
    if (
      neighbor.router.loaded.origins?.joinsInstances &&
      (question.import(neighbor) || question.export(neighbor))
    )
      report.notChecked.push({ rule, neighbor, reason });
}

/** A check's finding that cannot reach the Internet as things stand is only advice. */
function softened(finding: Finding): Finding {
  const { rule, neighbor, to } = finding;
  const isHarmless = isContained(neighbor) || to?.every((arrival) => isContained(arrival.neighbor));
  return 'kind' in rule && (isMinor(rule as Check, finding) || isHarmless)
    ? { ...finding, severity: 'advice' }
    : finding;
}

function isMinor(check: Check, { example }: Finding): boolean {
  const minor = check.kind === 'chain' ? check.minorPrefixes : undefined;
  if (!minor || !example || example.hasMoreRanges) return false;
  return example.ranges.every(({ prefix }) => minor.some((outer) => contains(outer, prefix)));
}

function distinct(questions: readonly OpenQuestion[]): OpenQuestion[] {
  const keyOf = ({ rule, neighbor, direction }: OpenQuestion) =>
    `${rule.name} ${numberOf(neighbor)} ${direction ?? ''}`;
  return Array.from(groupBy(questions, keyOf).values(), ([first]) => first!);
}
