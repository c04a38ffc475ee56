// Builders for configurations in RFC 7951 JSON, and an engine to commit them to.
import { createServerEngine } from '../../server/core/engine.ts';
import { evaluateJson } from '../../library/json-api.ts';
import { readTree } from '../../yang/codec/read.ts';
import { formatPath } from '../../yang/tree/path.ts';
import { runToEnd } from '../../yang/work.ts';

export const ACCEPT = { 'policy-result': 'accept-route' };
export const REJECT = { 'policy-result': 'reject-route' };

/** Each entry is `prefix lower upper`. */
export function prefixSet(name, entries, mode = entries[0]?.includes(':') ? 'ipv6' : 'ipv4') {
  const list = entries.map((entry) => {
    const [prefix, lower, upper] = entry.split(' ');
    return { 'ip-prefix': prefix, 'mask-length-lower': Number(lower), 'mask-length-upper': Number(upper) };
  });
  return { name, mode, prefixes: { 'prefix-list': list } };
}

/** Each statement is `[conditions, actions, name]`, and is named by its position unless it says. */
export function policy(name, ...statements) {
  const statement = statements.map(([conditions, actions, label], index) => ({
    name: label ?? String(index + 1),
    conditions,
    actions,
  }));
  return { name, statements: { statement } };
}

export function configuration({
  prefixSets = [],
  neighborSets = [],
  tagSets = [],
  sets,
  policies = [],
  ...others
}) {
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'prefix-sets': { 'prefix-set': prefixSets },
        'neighbor-sets': { 'neighbor-set': neighborSets },
        'tag-sets': { 'tag-set': tagSets },
        ...sets,
      },
      'policy-definitions': { 'policy-definition': policies },
    },
    ...others,
  };
}

export function treeFrom({ schema }, json) {
  return runToEnd(readTree(Buffer.from(JSON.stringify(json)), 'json', { schema }));
}

/** `push` replaces the whole configuration. `ask` takes the input of rtpol:evaluate. */
export function policyEngine(options) {
  const engine = createServerEngine(options);
  return {
    engine,
    push: async (json) =>
      engine.datastore.commit(() => [{ operation: 'replace', path: [], data: treeFrom(engine, json) }]),
    ask: (input) => evaluateJson({ engine, ...engine.datastore.current }, input),
  };
}

/** The problems of a refusal, with their paths as text. Fails if there is no refusal. */
export async function problemsOf(action) {
  try {
    await action();
  } catch (error) {
    if (!error.problems) throw error;
    return error.problems.map((problem) => ({ ...problem, path: problem.path && formatPath(problem.path) }));
  }
  throw new Error('Nothing was refused.');
}
