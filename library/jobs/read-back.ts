// Proves that a rendered text, as rtpol reads it, does to every route what its source does.
import type { Datastore } from '../../datastore/datastore.ts';
import type { Snapshot } from '../../datastore/revision.ts';
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { deciderText, resultName } from '../../evaluator/evaluate.ts';
import { compileAsPathExpression } from '../../evaluator/expressions/as-path-expression.ts';
import { applyPolicyOf, chainOf } from '../../evaluator/model/chains.ts';
import { pathOf, type Chain, type Test } from '../../evaluator/model/policy.ts';
import { everyPrefix, FAMILIES } from '../../evaluator/model/prefix-range.ts';
import { trieOf } from '../../evaluator/model/prefix-trie.ts';
import { afiSafiTest, identityNamed } from '../../evaluator/model/read-conditions.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { RouteSet } from '../../evaluator/model/route-set.ts';
import { AS_PATH_SETS } from '../../evaluator/model/set-kinds.ts';
import { diffChains } from '../../evaluator/proof/diff.ts';
import type { Outcome } from '../../evaluator/proof/proof.ts';
import { pasteable } from '../../evaluator/proof/violation.ts';
import { openDocuments } from '../../formats/documents/open-document.ts';
import { alwaysDecides } from '../../formats/openconfig/write/check-semantics.ts';
import type { RouterDialect } from '../../formats/routers/dialects.ts';
import { cannotRender } from '../../formats/routers/write/refusals.ts';
import type { WrittenChain } from '../../formats/routers/write/render.ts';
import { readTree } from '../../yang/codec/read.ts';
import { ProblemList, quote, RtpolError } from '../../yang/errors.ts';
import type { DataPath, Schema } from '../../yang/model.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Limits } from '../limits.ts';
import { bytesOf, originsOf } from '../origins.ts';

/** As much of a `Loaded` as rendering needs. The engine renders at each commit, so its own type cannot be imported. */
export interface Renderable extends Snapshot<CompiledPolicy> {
  readonly engine: {
    readonly schema: Schema;
    readonly yangDirs: readonly string[];
    readonly limits: Limits;
    readonly datastore: Datastore<CompiledPolicy>;
  };
}

interface ReadBack extends Snapshot<CompiledPolicy> {
  /** The text from which a node came. */
  readonly lineOf: (path: DataPath) => string;
}

/** No route arrives with the next hop `self`. The cast is safe: `one-of` can test any attribute, though no policy does. */
const HAS_REAL_NEXT_HOP: RouteSet = {
  kind: 'not',
  set: {
    kind: 'test',
    test: { kind: 'one-of', option: 'any', attribute: 'next-hop' as 'neighbor', values: new Set(['self']) },
  },
};

const HAS_SOME_AS: Test = {
  kind: 'as-path-set',
  option: 'any',
  set: {
    kind: AS_PATH_SETS,
    name: 'any AS',
    path: [],
    members: [{ text: '.', test: compileAsPathExpression('.') }],
    unknown: undefined,
  },
};

/** `plain-as-path` leaves out the paths that are empty or absent. */
const HAS_PLAIN_PATH: RouteSet = {
  kind: 'any',
  sets: [{ kind: 'plain-as-path' }, { kind: 'not', set: { kind: 'test', test: HAS_SOME_AS } }],
};

/** Throws `cannot-render` for each chain that is different, or of which that cannot be decided. */
export function* proveReadBack(
  source: Renderable,
  text: string,
  dialect: RouterDialect,
  chains: readonly WrittenChain[],
): Work<void> {
  const { model } = source.compiled;
  const written = yield* read(source, text, dialect);
  const problems = new ProblemList(model.limits.maxErrors);
  for (const chain of chains) {
    if (shouldPause()) yield;
    const fault = yield* faultOf(model, chainOf(model, chain.selector), written, chain);
    if (fault !== undefined)
      problems.add(
        cannotRender(placeOf(model, chain), `Read back, the text of ${quote(chain.name)} ${fault}`),
      );
  }
  problems.throwIfAny();
}

function* read({ engine, tree, compiled }: Renderable, content: string, from: RouterDialect): Work<ReadBack> {
  const { schema, limits, datastore } = engine;
  try {
    const documents = openDocuments([{ name: 'the rendered text', content }], engine, { from });
    const data = yield* readTree(bytesOf(documents[0]!.content), 'json', { schema, limits });
    const base = { ...datastore.current, tree, compiled };
    const draft = yield* datastore.draft([{ operation: 'replace', path: [], data }], base);
    const numberOf = (path: DataPath): number => originsOf(schema, documents).of([path])[0]?.line ?? 1;
    return { ...draft, lineOf: (path) => content.split('\n')[numberOf(path) - 1]!.trim() };
  } catch (error) {
    if (!(error instanceof RtpolError) || error.problems[0].tag === 'too-big') throw error;
    throw error.map(({ message }) => cannotRender(undefined, `The text cannot be read back. ${message}`));
  }
}

function* faultOf(
  model: PolicyModel,
  chain: Chain,
  written: ReadBack,
  { name, narrowings }: WrittenChain,
): Work<string | undefined> {
  const { policies, matchesModified, unknown } = written.compiled.model;
  const policy = policies.get(name);
  if (!policy) return 'has no policy of that name.';
  const unread = unknown ?? policy.unknown;
  if (unread) return `has a line that rtpol does not understand: ${quote(written.lineOf(unread))}.`;
  const sets = [HAS_REAL_NEXT_HOP];
  if (narrowings.has('unicast')) sets.push(yield* unicastRoutes(model, chain));
  if (narrowings.has('plain-paths')) sets.push(HAS_PLAIN_PATH);
  if (narrowings.has('some-protocol')) sets.push(routesFrom(model, 'ietf-routing', 'routing-protocol'));
  if (narrowings.has('bgp'))
    sets.push({ kind: 'any', sets: [routesFrom(model, 'ietf-bgp', 'bgp'), { kind: 'accepted-by', policy }] });
  const where: RouteSet = { kind: 'all', sets };
  // The router's own default must not count, so a text that may come to it has to agree under either.
  const last = policy.statements.at(-1);
  for (const acceptsByDefault of last && alwaysDecides(last) ? [false] : [false, true]) {
    // It stands where the source does: on the same session, with the same local AS and address.
    const inPlace = {
      ...chain,
      policies: [policy],
      acceptsByDefault,
      subroutineDefault: false,
      matchesModified,
    };
    const pair = [
      { ...chain, hasNoDefault: false },
      { ...inPlace, hasNoDefault: false },
    ] as const;
    // A text may have a term for each family. Within one family, its formulas are the source's own again.
    for (const family of FAMILIES) {
      const { differences, reason } = yield* diffChains(model, pair, where, { family });
      const [example] = differences;
      if (example)
        return `differs from its source. The route ${pasteable(example.route)} ${fateOf(example.before)}, but in the text it ${fateOf(example.after)}.`;
      if (reason !== undefined) return `is not proved the same as its source. ${reason}`;
    }
  }
  return undefined;
}

function routesFrom({ root }: PolicyModel, module: string, protocol: string): RouteSet {
  const identities = [identityNamed(root, module, protocol)];
  return {
    kind: 'test',
    test: { kind: 'identity', option: 'any', attribute: 'source-protocol', identities },
  };
}

/** Those of IPv4 and IPv6 unicast, and of any other family that the chain's session is known to carry. */
function* unicastRoutes({ root }: PolicyModel, { session }: Chain): Work<RouteSet> {
  const others = session?.families.filter(({ name }) => !/^ipv[46]-unicast$/.test(name)) ?? [];
  const sets: RouteSet[] = [];
  for (const family of FAMILIES) {
    const ranges = [everyPrefix(family)];
    const tries = { 4: yield* trieOf(4, ranges), 6: yield* trieOf(6, ranges) };
    const unicast = identityNamed(root, 'iana-bgp-types', `ipv${family}-unicast`);
    const possible = others.filter(({ name }) => !name.includes(`ipv${family === 4 ? 6 : 4}`));
    const tests: Test[] = [
      { kind: 'prefix-set', option: 'any', name: 'unicast', tries },
      afiSafiTest(root, [unicast, ...possible], 'any'),
    ];
    sets.push({ kind: 'all', sets: tests.map((test) => ({ kind: 'test', test })) });
  }
  return { kind: 'any', sets };
}

function fateOf(outcome: Outcome): string {
  if (outcome instanceof RtpolError) return `gets an error (${outcome.problems[0].message})`;
  const verdict = `gets ${resultName(outcome.accepted)}, by ${deciderText(outcome)}`;
  return outcome.accepted ? `${verdict}, as ${pasteable(outcome.route)}` : verdict;
}

function placeOf(model: PolicyModel, { selector }: WrittenChain): DataPath | undefined {
  if ('policies' in selector) return model.policies.get(selector.policies[0] ?? '')?.path;
  return pathOf(applyPolicyOf(model, selector), `${selector.direction}-policy`);
}
