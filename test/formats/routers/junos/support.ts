import { readJunos } from '../../../../formats/routers/junos/read-junos.ts';
import { lower } from '../../../../formats/routers/lower/lower.ts';
import { policyEngine } from '../../../support/policy.ts';

const { push, ask } = policyEngine();

/** Commits the converted text. `run` takes a prefix or a route, and a chain. */
export async function loaded(text) {
  const { text: converted, notes } = lower(readJunos(text));
  const json = JSON.parse(converted);
  await push(json);
  const run = (route, chain = { policy: ['p'], 'default-policy': 'reject-route' }) =>
    ask({
      ...chain,
      route: typeof route === 'string' ? { prefix: route } : { prefix: '192.0.2.0/24', ...route },
    });
  const policies =
    json['ietf-routing-policy:routing-policy']?.['policy-definitions']?.['policy-definition'] ?? [];
  const marked = policies.filter(({ statements }) =>
    statements?.statement.some((each) => each['rtpol:not-understood']),
  );
  return {
    json,
    notes,
    run,
    accepts: (route, chain) => run(route, chain).result === 'accept-route',
    marked: marked.map(({ name }) => name),
  };
}

/** A policy `p` of one term. */
export function term(from, then = 'accept;', definitions = '') {
  return `policy-options { ${definitions}\n policy-statement p { term t { from { ${from} } then { ${then} } } } }`;
}
