// Groups findings by the line that has to change, and open questions by their reason.
import type { Direction } from '../../evaluator/model/policy.ts';
import { followHops } from '../../evaluator/proof/hops.ts';
import { numberOf } from '../../evaluator/proof/part-numbers.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { entryIn, groupBy } from '../../yang/memoize.ts';
import type { Rule } from './checks/check.ts';
import { SEVERITIES, type Severity } from './intent.ts';
import type { Neighbor } from './network.ts';
import type { Places, Spot } from './places.ts';
import type { Arrival, Finding, OpenQuestion } from './report.ts';
import type { Stage } from './way-proof.ts';

export interface Cause {
  readonly rule: Rule;
  readonly severity: Severity;
  /**
   * A written statement decides; or none of a chain's does; or a session lacks a setting; or an internal session strips
   * the communities that would have stopped the route.
   */
  readonly kind: 'statement' | 'default' | 'setting' | 'stripping';
  /** Of the chain at fault. */
  readonly direction: Direction;
  /** The cause in a few words, such as `policy PEER-IN, statement 20`. */
  readonly title: string;
  readonly remedy: string;
  /** One for each line to change. The first is that of the first member. */
  readonly spots: readonly Spot[];
  /** A leak whose ways have different causes is a member of each. */
  readonly members: readonly Member[];
}

export interface Member {
  readonly finding: Finding;
  /** Those of the finding's arrivals that the cause explains. */
  readonly to: readonly Arrival[];
  /** An example that shows this cause, and its way. Absent if the fault is in a setting. */
  readonly example: { readonly route: Route; readonly stages: readonly Stage[] } | undefined;
  readonly spot: Spot;
}

interface Suspect extends Pick<Cause, 'kind' | 'direction' | 'title'> {
  readonly spot: Spot;
}

interface Blame extends Suspect {
  readonly finding: Finding;
  readonly arrival?: Arrival;
}

const SEND_COMMUNITIES = 'Send communities on this internal session, as with "send-community".';

/** The worst first, and then those with the most sessions. */
export function causesOf(findings: readonly Finding[], rules: readonly Rule[], places: Places): Cause[] {
  const blames = [...groupBy(findings, ({ rule }) => rule).values()].flatMap((alike) =>
    alike[0]!.to ? blameLeaks(alike, places) : alike.map((finding) => blameOne(finding, places)),
  );
  const groups = groupBy(
    blames,
    (one) => `${numberOf(one.finding.rule)} ${one.finding.severity} ${keyOf(one)}`,
  );
  // What the operator has asked for comes before the checks.
  const ranks = new Map(rules.map((rule, index) => [rule, 'kind' in rule ? index : index - rules.length]));
  return Array.from(groups.values(), causeOf).sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      ranks.get(a.rule)! - ranks.get(b.rule)! ||
      b.members.length - a.members.length,
  );
}

function keyOf({ kind, direction, title }: Suspect): string {
  return `${kind} ${direction} ${title}`;
}

function causeOf(blames: readonly Blame[]): Cause {
  const { kind, direction, title, finding } = blames[0]!;
  const { rule, severity } = finding;
  const members = Array.from(
    groupBy(blames, (one) => one.finding),
    ([finding, own]): Member => {
      const to = own.flatMap(({ arrival }) => arrival ?? []);
      return { finding, to, example: to[0] ?? finding.example, spot: own[0]!.spot };
    },
  );
  const lines = groupBy(
    blames,
    ({ spot }) => `${numberOf(spot.statement ?? spot.neighbor)} ${spot.file ?? ''}`,
  );
  const spots = Array.from(lines.values(), ([first]) => first!.spot);
  const remedy = kind === 'stripping' ? SEND_COMMUNITIES : rule.remedy;
  return { rule, severity, kind, direction, title, remedy, spots, members };
}

function blameOne(finding: Finding, places: Places): Blame {
  const { example, direction, neighbor } = finding;
  if (example) return { finding, ...suspectAt(example.stages[0]!, places) };
  return { finding, kind: 'setting', direction, title: 'the session', spot: places.ofSession(neighbor) };
}

function suspectAt(stage: Stage, places: Places): Suspect {
  const [spot, { direction, hop }] = [places.ofStage(stage), stage];
  if (spot.statement) {
    const title = `policy ${spot.statement.policy}, statement ${spot.statement.name}`;
    return { kind: 'statement', direction, title, spot };
  }
  const last = hop.chain.policies.findLast((policy) => places.isWritten(spot.neighbor, policy));
  const title = last ? `no statement decides, up to the end of ${last.name}` : 'the session has no policy';
  return { kind: 'default', direction, title, spot };
}

/**
 * Each way of each leak is put down to the suspect on it that explains the most findings. Of two that explain as many, the
 * one at fewer sessions is the odd one out.
 */
function blameLeaks(findings: readonly Finding[], places: Places): Blame[] {
  const tallies = new Map<string, { findings: Set<Finding>; sessions: Set<Neighbor> }>();
  const tallyOf = (suspect: Suspect) =>
    entryIn(tallies, keyOf(suspect), () => ({ findings: new Set<Finding>(), sessions: new Set<Neighbor>() }));
  const ways = findings.flatMap((finding) =>
    finding.to!.map((arrival) => {
      const ends = [arrival.stages[0]!, arrival.stages.at(-1)!].map((stage) => suspectAt(stage, places));
      const suspects = [...strippers(arrival, places), ...ends].map((suspect) => {
        const tally = tallyOf(suspect);
        tally.findings.add(finding);
        tally.sessions.add(suspect.spot.neighbor);
        return { suspect, tally };
      });
      return { finding, arrival, suspects };
    }),
  );
  const isStripping = (one: { suspect: Suspect }): number => Number(one.suspect.kind === 'stripping');
  return ways.map(({ finding, arrival, suspects }) => {
    const [best] = suspects.sort(
      (a, b) =>
        b.tally.findings.size - a.tally.findings.size ||
        isStripping(b) - isStripping(a) ||
        a.tally.sessions.size - b.tally.sessions.size,
    );
    return { ...best!.suspect, finding, arrival };
  });
}

/** The first internal session that strips communities, if the route would have ended otherwise with them. */
function strippers({ route, stages }: Arrival, places: Places): Suspect[] {
  const unsent = (at: number): readonly string[] =>
    stages[at]?.direction === 'export' && at < stages.length - 1
      ? (stages[at].neighbor.session?.unsentCommunities ?? [])
      : [];
  const sender = stages.find((_, at) => unsent(at).length > 0);
  if (!sender) return [];
  const hops = stages.map(({ hop }, at) => ({
    ...hop,
    drops: hop.drops?.filter((name) => !unsent(at - 1).includes(name)) ?? [],
  }));
  const isThrough = (way: typeof hops | Stage['hop'][]): boolean => followHops(way, route).left !== undefined;
  if (isThrough(hops) === isThrough(stages.map(({ hop }) => hop))) return [];
  const title = 'an internal session that sends no communities';
  return [{ kind: 'stripping', direction: 'export', title, spot: places.ofSession(sender.neighbor) }];
}

/** The open questions that have one reason. */
export interface Gap {
  readonly reason: string;
  readonly rules: readonly Rule[];
  readonly sessions: readonly Neighbor[];
  /** Of the first. */
  readonly spot: Spot;
}

/** Those with the most sessions first. Reasons that differ only in a line's number are one. */
export function gapsOf(questions: readonly OpenQuestion[], places: Places): Gap[] {
  const groups = groupBy(questions, ({ reason }) => reason.replace(/\bline \d+/g, 'line'));
  return Array.from(groups.values(), (alike) => ({
    reason: alike[0]!.reason,
    rules: [...new Set(alike.map(({ rule }) => rule))],
    sessions: [...new Set(alike.map(({ neighbor }) => neighbor))],
    spot: places.ofQuestion(alike[0]!),
  })).sort((a, b) => b.sessions.length - a.sessions.length);
}
