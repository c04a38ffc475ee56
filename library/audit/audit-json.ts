// An audit as JSON. docs/reference/audit.md describes the members.
import type { Direction } from '../../evaluator/model/policy.ts';
import { formatPrefixRange } from '../../evaluator/model/prefix-range.ts';
import { routeJson } from '../../evaluator/route/route-json.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { groupBy } from '../../yang/memoize.ts';
import type { RouteJson } from '../messages/json-shapes.ts';
import type { Place } from '../origins.ts';
import type { Cause } from './causes.ts';
import type { Severity } from './intent.ts';
import type { Neighbor, PeerRole } from './network.ts';
import type { Places, Spot } from './places.ts';
import type { Arrival, Finding, OpenQuestion } from './report.ts';
import { hasExternalSession, NO_EXTERNAL_SESSION, type Review, type Unread, type Waiver } from './review.ts';

interface PointJson {
  readonly router: string;
  readonly 'attachment-point': string;
}

interface SpotJson extends Place {
  readonly policy?: string | undefined;
  readonly statement?: string | undefined;
}

export interface SessionJson extends PointJson, Place {
  readonly type?: 'internal' | 'external' | undefined;
  readonly 'peer-as'?: number | undefined;
  readonly 'peer-role'?: PeerRole | undefined;
  readonly description?: string | undefined;
  readonly group?: readonly string[] | undefined;
  readonly instance?: string | undefined;
  readonly shutdown?: true | undefined;
  /** Whether rtpol understands all of both its chains. */
  readonly understood: boolean;
}

export interface FindingJson extends PointJson, SpotJson {
  readonly check: string;
  readonly severity: Severity;
  readonly direction: Direction;
  readonly route?: RouteJson | undefined;
  readonly 'prefix-range'?: readonly string[] | undefined;
  readonly 'more-prefix-ranges'?: true | undefined;
  readonly to?:
    readonly (PointJson & SpotJson & { via: string[]; route?: RouteJson | undefined })[] | undefined;
  readonly 'more-to'?: true | undefined;
  /** With `to`: the lines on the route's ways that most likely have to change. */
  readonly cause?: readonly (PointJson & SpotJson & { kind: Cause['kind'] })[] | undefined;
}

/** A router that was not read has no check and no attachment point. */
export interface OpenJson extends Partial<PointJson>, Place {
  readonly check?: string;
  readonly direction?: Direction | undefined;
  readonly reason: string;
}

export interface AuditJson {
  readonly sessions: readonly SessionJson[];
  readonly findings: readonly FindingJson[];
  readonly undecided: readonly OpenJson[];
  readonly 'not-checked': readonly OpenJson[];
  readonly skipped: readonly { readonly file: string; readonly reason: string }[];
  readonly waived: readonly ((FindingJson | OpenJson) & { readonly waiver: Waiver })[];
  readonly 'expired-waivers': readonly Waiver[];
  /** How many findings were left out, since the baseline has them. */
  readonly 'in-baseline': number;
  readonly answer: Review['answer'];
}

export function auditJson(review: Review): AuditJson {
  const { places } = review;
  const blames = groupBy(
    review.causes.flatMap(({ kind, members }) => members.map((member) => ({ kind, ...member }))),
    ({ finding }) => finding,
  );
  const open = (one: OpenQuestion | Unread): OpenJson =>
    'rule' in one ? questionJson(one, places) : { router: one.name, file: one.file, reason: one.reason };
  return {
    sessions: review.neighbors.map((neighbor) => sessionJson(neighbor, places)),
    findings: review.findings.map((finding) => ({
      ...findingJson(finding, places),
      cause:
        finding.to &&
        blames
          .get(finding)!
          .map(({ kind, spot }) => ({ kind, ...pointJson(spot.neighbor), ...spotJson(spot) })),
    })),
    undecided: [
      ...[...review.unread, ...review.undecided].map(open),
      ...(hasExternalSession(review) || review.unread.length > 0 ? [] : [{ reason: NO_EXTERNAL_SESSION }]),
    ],
    'not-checked': review.notChecked.map(({ rule, neighbor, reason }) => ({
      check: rule.name,
      ...pointJson(neighbor),
      reason,
    })),
    skipped: review.network.skipped,
    waived: review.waived.map(({ subject, waiver }) => ({
      ...('severity' in subject ? findingJson(subject, places) : open(subject)),
      waiver: waiverJson(waiver),
    })),
    'expired-waivers': review.expired.map(waiverJson),
    'in-baseline': review.known.length,
    answer: review.answer,
  };
}

export function routeObject(route: Route): RouteJson {
  return JSON.parse(routeJson(route)) as RouteJson;
}

/** The routers between the two ends. */
export function viaOf({ stages, neighbor }: Arrival): string[] {
  const routers = new Set(stages.map((stage) => stage.neighbor.router));
  return [...routers].slice(1).flatMap((router) => (router === neighbor.router ? [] : router.name));
}

function pointJson({ router, point }: Neighbor): PointJson {
  return { router: router.name, 'attachment-point': point.name };
}

function spotJson({ file, line, statement }: Spot): SpotJson {
  return { file, line, policy: statement?.policy, statement: statement?.name };
}

function waiverJson({ reason, until, file, line }: Waiver): Waiver {
  return { reason, until, file, line };
}

function sessionJson(neighbor: Neighbor, places: Places): SessionJson {
  const { router, point, session, type, role } = neighbor;
  const [{ applies }, { policies }] = [point, router.loaded.compiled.model];
  const names = [...applies.import.policies, ...applies.export.policies];
  return {
    ...pointJson(neighbor),
    type,
    'peer-as': session?.peerAs,
    'peer-role': role,
    description: point.description,
    group: point.groups.length > 0 ? point.groups : undefined,
    instance: session?.instance,
    shutdown: session?.isShutdown || undefined,
    understood: !applies.unknown && names.every((name) => !policies.get(name)?.unknown),
    ...spotJson(places.ofSession(neighbor)),
  };
}

function findingJson(finding: Finding, places: Places): FindingJson {
  const { rule, severity, neighbor, direction, example, to, hasMoreTo } = finding;
  const route = example && routeJson(example.route);
  return {
    check: rule.name,
    severity,
    ...pointJson(neighbor),
    direction,
    route: example && routeObject(example.route),
    'prefix-range': example?.ranges.map(formatPrefixRange),
    'more-prefix-ranges': example?.hasMoreRanges || undefined,
    ...spotJson(places.ofFinding(finding)),
    to: to?.map((arrival) => ({
      ...pointJson(arrival.neighbor),
      via: viaOf(arrival),
      ...spotJson(places.ofStage(arrival.stages.at(-1)!)),
      route: routeJson(arrival.route) === route ? undefined : routeObject(arrival.route),
    })),
    'more-to': hasMoreTo || undefined,
  };
}

function questionJson(question: OpenQuestion, places: Places): OpenJson {
  const { rule, neighbor, direction, reason } = question;
  return {
    check: rule.name,
    ...pointJson(neighbor),
    direction,
    reason,
    ...spotJson(places.ofQuestion(question)),
  };
}
