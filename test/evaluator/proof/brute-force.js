// Holds search, diff and invariants to what the evaluator does with every route of a small universe. The answers must
// be equal both ways. The quick test runs this on the sources, and the benchmark on the build.
import assert from 'node:assert/strict';
import { seededRandom } from '../../bench/workloads.js';
import { smallConfiguration } from './small-configurations.js';

const MODULES = [
  'evaluator/compile/compile-policy',
  'evaluator/evaluate',
  'evaluator/model/chains',
  'evaluator/model/prefix-range',
  'evaluator/model/route-set',
  'evaluator/proof/diff',
  'evaluator/proof/part-numbers',
  'evaluator/proof/proof',
  'evaluator/proof/search',
  'evaluator/route/compare-routes',
  'evaluator/route/route-codec',
  'evaluator/route/route-json',
  'library/engine',
  'library/json-api',
  'yang/codec/read',
  'yang/work',
];
const MOST_EXAMPLES = 10;
const MOST_INVARIANTS = 4;

function randomFrom(seed) {
  const below = seededRandom(seed);
  const pick = (items) => items[below(items.length)];
  const some = (items) => [...new Set([pick(items), pick(items)].slice(below(2)))];
  return { below, pick, some, chance: (share) => below(1000) < share * 1000 };
}

const isError = (outcome) => outcome instanceof Error;
const resultOf = (outcome) =>
  isError(outcome) ? 'error' : outcome.accepted ? 'accept-route' : 'reject-route';
const deciderOf = (outcome) => (isError(outcome) ? 'error' : (outcome.decidedBy?.name ?? 'default'));
const sorted = (items) => [...new Set(items)].sort();

/** `load` imports one of rtpol's modules, given its path without the extension. */
export async function bruteForce(load) {
  const rtpol = Object.assign({}, ...(await Promise.all(MODULES.map(load))));
  const { runToEnd, includesRoute } = rtpol;
  const engine = rtpol.createEngine();
  const { schema, datastore } = engine;
  const counts = {
    configurations: 0,
    policies: 0,
    routes: 0,
    found: 0,
    none: 0,
    same: 0,
    different: 0,
    held: 0,
    broken: 0,
  };

  const inputOf = (operation, input) =>
    rtpol.inputFromJson(engine, schema.root.operations.get(`rtpol:${operation}`), {
      policy: ['a'],
      ...input,
    });
  const routeSetOf = (json) =>
    json && runToEnd(rtpol.readRouteSet(inputOf('search', { where: json }).child('where')));
  const readRoutes = (route) =>
    inputOf('evaluate-batch', { route })
      .child('route')
      .entries.map((one) => rtpol.readRoute(one));
  /** An example must be a route that a user can send. */
  const resent = (route) => readRoutes([JSON.parse(rtpol.routeJson(route))])[0];
  const commit = (json) =>
    datastore.commit(
      () => {
        const data = runToEnd(rtpol.readTree(Buffer.from(JSON.stringify(json)), 'json', { schema }));
        return [{ operation: 'replace', path: [], data }];
      },
      { allowUnguarded: true },
    );

  function runnerOf(model, selector) {
    const chain = rtpol.chainOf(model, selector);
    const compiled = rtpol.compileChain(chain);
    function run(route) {
      counts.routes++;
      try {
        return rtpol.evaluate(compiled, route);
      } catch (error) {
        if (error.problems) return error;
        throw error;
      }
    }
    return { run, isIn: (set, route) => includesRoute(set, route, chain), key: rtpol.chainKey(chain) };
  }

  function checkSearch(model, selector, question, routes) {
    const [where, after] = [question.where, question.after].map(routeSetOf);
    const [asked, wanted] = [where.resolve(model), after?.resolve(model)];
    const { run, isIn } = runnerOf(model, selector);
    function deciders(route) {
      if (!isIn(asked, route)) return [];
      const outcome = run(route);
      if (question.result && resultOf(outcome) !== question.result) return [];
      return !wanted || (outcome.accepted && isIn(wanted, outcome.route)) ? [deciderOf(outcome)] : [];
    }
    const accepts = question.result && question.result === 'accept-route';
    const { answer, examples } = runToEnd(rtpol.search(model, selector, { where, accepts, after }));
    const expected = sorted(routes.flatMap(deciders));
    const given = sorted(examples.flatMap(({ route }) => deciders(resent(route))));
    assert.equal(answer, expected.length > 0 ? 'found' : 'none');
    assert.equal(given.length, examples.length);
    if (expected.length <= MOST_EXAMPLES) assert.deepEqual(given, expected);
    counts[answer]++;
  }

  function checkDiff(models, selector, whereJson, routes) {
    const where = routeSetOf(whereJson);
    const asked = where.resolve(...models);
    const [old, now] = models.map((model) => runnerOf(model, selector));
    function changeOf(route) {
      if (!old.isIn(asked, route)) return undefined;
      const [before, after] = [old.run(route), now.run(route)];
      const attributes =
        before.accepted && after.accepted ? rtpol.differingAttributes(before.route, after.route) : [];
      if (resultOf(before) === resultOf(after) && attributes.length === 0) return undefined;
      let change = after.accepted ? 'newly-accepted' : 'newly-rejected';
      if (attributes.length > 0) change = 'attributes-changed';
      if (isError(before) || isError(after)) change = isError(after) ? 'newly-failing' : 'no-longer-failing';
      return { key: `${change} ${deciderOf(before)} ${deciderOf(after)}`, attributes, prefix: route.prefix };
    }
    const { answer, reason, differences } = runToEnd(rtpol.diff(...models, { selector, where }));
    const changes = routes.flatMap((route) => changeOf(route) ?? []);
    const keys = differences.map((one) => `${one.change} ${deciderOf(one.before)} ${deciderOf(one.after)}`);
    assert.deepEqual([answer, reason], [changes.length > 0 ? 'different' : 'same', undefined]);
    assert.deepEqual(keys.toSorted(), sorted(changes.map(({ key }) => key)));
    const prefixes = routes.map(({ prefix }) => prefix);
    for (const [index, { route, attributes, ranges, hasMoreRanges }] of differences.entries()) {
      const own = changes.filter(({ key }) => key === keys[index]);
      assert.equal(changeOf(resent(route))?.key, keys[index]);
      assert.deepEqual(attributes.toSorted(), sorted(own.flatMap((one) => one.attributes)));
      const isListed = (prefix) =>
        ranges.some(
          (one) =>
            rtpol.contains(one.prefix, prefix) && one.lower <= prefix.length && prefix.length <= one.upper,
        );
      const texts = (some) => sorted(some.map((prefix) => Object.values(prefix).join()));
      assert.equal(hasMoreRanges, false);
      assert.deepEqual(texts(prefixes.filter(isListed)), texts(own.map(({ prefix }) => prefix)));
    }
    // A chain that is the very same needs no proof.
    if (old.key !== now.key) counts[answer]++;
  }

  /** The app-tag with which a commit must refuse the invariant, if it must. */
  function faultOf(model, points, invariant, routes) {
    const [where, after] = [invariant.where, invariant.after].map((json) => routeSetOf(json)?.resolve(model));
    const runnersOf = (direction) =>
      points
        .filter(
          ({ name, group }) =>
            invariant[direction]['attachment-point']?.[0] === name ||
            invariant[direction].group?.[0] === group[0],
        )
        .map(({ name }) => runnerOf(model, { attachmentPoint: name, direction }));
    const [first, second] = ['import', 'export'].filter((direction) => invariant[direction]).map(runnersOf);
    const isWrong = (outcome, last) =>
      (invariant.result && resultOf(outcome) !== invariant.result) ||
      (after && outcome.accepted && !last.isIn(after, outcome.route));
    function breaks(runner, route) {
      const outcome = runner.run(route);
      if (!second || !outcome.accepted) return isWrong(outcome, runner);
      return second.some((last) => isWrong(last.run(outcome.route), last));
    }
    const isAsked = (runner) => routes.some((route) => runner.isIn(where, route));
    const isDemanding = (runner) => routes.some((route) => !runner.isIn(after, route));
    const claims = invariant.result || (after && (second ?? first).some(isDemanding));
    if (!claims || second?.length === 0 || !first.some(isAsked)) return 'invariant-vacuous';
    const isBroken = first.some((runner) =>
      routes.some((route) => runner.isIn(where, route) && breaks(runner, route)),
    );
    return isBroken ? 'invariant-violated' : undefined;
  }

  /** Commits with the invariants, and then without those that are refused. The rest stay for the next commit. */
  async function checkCommit(configuration, invariants, routes) {
    const problems = await commit(configuration.json(invariants)).then(
      () => [],
      (error) => error.problems ?? Promise.reject(error),
    );
    const refused = problems.map(({ path }) => path.at(-1).key[0]);
    const kept = invariants.filter(({ name }) => !refused.includes(name));
    if (refused.length > 0) await commit(configuration.json(kept));
    const { model } = datastore.current.compiled;
    const faults = invariants.flatMap((one) => {
      const fault = faultOf(model, configuration.points, one, routes);
      return fault ? `${one.name} ${fault}` : [];
    });
    assert.deepEqual(sorted(problems.map(({ appTag }, at) => `${refused[at]} ${appTag}`)), sorted(faults));
    counts.held += kept.length;
    counts.broken += problems.filter(({ appTag }) => appTag === 'invariant-violated').length;
    return kept;
  }

  const enumerated = new Map();

  /** Checks a sequence of commits, each a small change to the one before. */
  async function check(universe, seed, commits) {
    if (!enumerated.has(universe)) enumerated.set(universe, readRoutes(universe.routes));
    const [routes, random] = [enumerated.get(universe), randomFrom(seed)];
    const configuration = smallConfiguration(random, universe);
    let [invariants, before] = [[], undefined];
    for (let step = 0; step < commits; step++) {
      configuration.change();
      try {
        invariants = [...invariants.slice(1 - MOST_INVARIANTS), configuration.invariant(`i${step}`)];
        invariants = await checkCommit(configuration, invariants, routes);
        const { model } = datastore.current.compiled;
        for (const direction of ['import', 'export']) {
          const selector = { attachmentPoint: random.pick(configuration.points).name, direction };
          checkSearch(model, selector, configuration.question(), routes);
          const where = random.chance(0.3) ? configuration.where() : { except: universe.except };
          if (before) checkDiff([before, model], selector, where, routes);
        }
        // The first commit makes every policy, and the others make those that depend on the change.
        counts.policies += before
          ? [...model.policies.changedSince(before.policies)].length
          : model.policies.size;
        counts.configurations++;
        before = model;
      } catch (cause) {
        const json = JSON.stringify(configuration.json(invariants));
        throw new Error(`Seed ${seed}, commit ${step}: ${cause.message}\n${json}`, { cause });
      }
    }
  }

  return { check, counts };
}
