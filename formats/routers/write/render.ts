// Writes chains in a router's own language.
import { asConfigured, chainOf, type ChainSelector } from '../../../evaluator/model/chains.ts';
import { DIRECTIONS, type AttachmentPoint, type Chain } from '../../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import { refuseUnknown } from '../../../evaluator/model/vocabulary.ts';
import { quote, RtpolError } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { DataPath } from '../../../yang/model.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { Structure } from '../structure.ts';
import { BIRD } from './bird/bird.ts';
import { checkModified } from './check-modified.ts';
import { FRR } from './frr/frr.ts';
import { IOS_XR } from './iosxr/iosxr.ts';
import { JUNOS } from './junos/junos.ts';
import { cannotRender, Refusals } from './refusals.ts';
import { collision, Names, type NamedChain, type Narrowing, type Owners, type Writer } from './writer.ts';

/** The values of `router-language` in rtpol.yang. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  frr: FRR,
  bird: BIRD,
  junos: JUNOS,
  iosxr: IOS_XR,
};

export interface RenderRequest {
  readonly to: string;
  /** Undefined for both chains of every attachment point. */
  readonly selector: ChainSelector | undefined;
  readonly name: string | undefined;
  /** Without a selector: the points to write, if not all. */
  readonly points?: readonly AttachmentPoint[] | undefined;
}

export interface Rendered {
  readonly text: string;
  /** What the operator must do on the router, besides loading the text. */
  readonly warning: string[];
}

/** A chain, and what the text calls it. */
export interface WrittenChain {
  readonly selector: ChainSelector;
  readonly name: string;
  readonly narrowings: ReadonlySet<Narrowing>;
}

export function* render(
  model: PolicyModel,
  { to, selector: given, name, points = model.points.values() }: RenderRequest,
): Work<Rendered & { readonly chains: readonly WrittenChain[]; readonly owners: Owners }> {
  const selector = given && asConfigured(given, model);
  const writer = WRITERS[to] ?? refuseRequest(`There is no writer for ${quote(to)}.`);
  const names = new Names(writer.nameRules);
  if (name !== undefined && !selector) refuseRequest('A name needs a chain.');
  if (name !== undefined && !names.allows(name))
    refuseRequest(`${quote(name)} cannot be a name in ${to}. Try ${quote(names.nearest([name]))}.`);
  if (name === undefined) yield* refuseNamesakes(model, points, selector, names);

  const refusals = new Refusals(writer, model.limits.maxErrors);
  const structure = new Structure((path, message) => {
    refusals.add(path, message);
  });
  const chains: NamedChain[] = [];
  const selectors = selector ? [selector] : everyChain(points);
  for (const one of selectors) {
    if (shouldPause()) yield;
    const isExport = 'direction' in one && one.direction === 'export';
    const chain = writable(model, one, isExport && writer.hasNextHopSelf === true);
    chains.push({
      ...(yield* structure.of(chain)),
      name: name ?? names.nearest(nameParts(one)),
      direction: 'direction' in one ? one.direction : undefined,
      isInternal:
        'attachmentPoint' in one &&
        model.points.get(one.attachmentPoint)?.applies.session?.type === 'internal',
      local: chain.local,
    });
  }
  const warnings = new Set<string>();
  const narrowings = new Map(chains.map((chain) => [chain, new Set<Narrowing>()]));
  const narrow = (chain: NamedChain, to: Narrowing): unknown => narrowings.get(chain)!.add(to);
  const rendering = { chains, seesChanges: model.matchesModified, names, refusals, warnings, narrow };
  const lines = yield* refusals.attempt(undefined, () => writer.write(rendering));
  if (model.matchesModified ? writer.testsOnlyOriginal : !writer.canTestOriginal)
    for (const one of selectors) yield* checkModified(model, one, writer.title, refusals);
  refusals.throwIfAny();
  return {
    text: `${lines!.join('\n')}\n`,
    warning: [...warnings],
    owners: names.owners,
    chains: chains.map((chain, index) => ({
      selector: selectors[index]!,
      name: chain.name,
      narrowings: narrowings.get(chain)!,
    })),
  };
}

function writable(model: PolicyModel, selector: ChainSelector, knowsSelf: boolean): Chain {
  const chain = chainOf(model, selector);
  // The text must be right for every route, so even a marker that spoils only some is refused.
  for (const { unknown } of chain.policies) refuseUnknown(unknown);
  return chain.local.address === 'self' && !knowsSelf
    ? { ...chain, local: { ...chain.local, address: undefined } }
    : chain;
}

/** A chain that is written alone must not take the name of another either, since they may meet on the router. */
function* refuseNamesakes(
  model: PolicyModel,
  points: readonly AttachmentPoint[],
  selector: ChainSelector | undefined,
  names: Names,
): Work<void> {
  const wanted = selector && names.nearest(nameParts(selector));
  const isPolicy = selector && 'policies' in selector;
  const owners = new Map<string, { name: string; path: DataPath }>();
  for (const source of isPolicy ? model.policies.values() : points) {
    if (shouldPause()) yield;
    for (const ending of isPolicy ? [[]] : DIRECTIONS.map((direction) => [direction])) {
      const name = names.nearest([source.name, ...ending]);
      const rival = entryIn(owners, name, () => source);
      if (rival === source && !selector) names.reserve(name, source.name, 'attachment-point');
      if (rival === source || name !== (wanted ?? name)) continue;
      throw new RtpolError({
        ...cannotRender(selector ? undefined : source.path, collision(rival.name, source.name, name)),
        quotes: { paths: [rival.path, source.path], otherwise: 'Another chain would have the same name.' },
      });
    }
  }
}

function everyChain(points: readonly AttachmentPoint[]): ChainSelector[] {
  const names = points.map(({ name }) => name);
  if (names.length === 0)
    refuseRequest('The configuration has no attachment point. Name the chain to write.');
  return names
    .sort()
    .flatMap((attachmentPoint) => DIRECTIONS.map((direction) => ({ attachmentPoint, direction })));
}

function nameParts(selector: ChainSelector): string[] {
  if ('policies' in selector) return selector.policies.length > 0 ? [...selector.policies] : ['policy'];
  return ['attachmentPoint' in selector ? selector.attachmentPoint : 'policy', selector.direction];
}

function refuseRequest(message: string): never {
  throw new RtpolError({ tag: 'invalid-value', message });
}
