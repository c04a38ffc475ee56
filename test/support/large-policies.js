// The ISP example, grown in the ways that make proofs costly. Each function changes the configuration that it is given.
const bgpCondition = (content) => ({ 'ietf-bgp-policy:bgp-conditions': content });
const bgpAction = (content) => ({ 'ietf-bgp-policy:bgp-actions': content });
const policyOf = (config) => config['ietf-routing-policy:routing-policy'];
const pointsOf = (config) => config['rtpol:attachment-points']['attachment-point'];

/** Adds a set, and gives the conditions that test it. */
function carrying(config, kind, name, member) {
  const sets = policyOf(config)['defined-sets']['ietf-bgp-policy:bgp-defined-sets'];
  sets[`${kind}-sets`][`${kind}-set`].push({ name, member: [member] });
  return bgpCondition({ [`match-${kind}-set`]: { [`${kind}-set`]: name } });
}

function addPolicy(config, name, statement) {
  policyOf(config)['policy-definitions']['policy-definition'].push({ name, statements: { statement } });
  return name;
}

/** Every import gets statements that each test one expression, and reject or set a preference. */
export function withExpressionStatements(config, count, kind, expression) {
  const statements = Array.from({ length: count }, (_, n) => ({
    name: `s${n}`,
    conditions: carrying(config, kind, `s${n}`, expression(n)),
    actions: n % 3 ? bgpAction({ 'set-local-pref': 100 + n }) : { 'policy-result': 'reject-route' },
  }));
  addPolicy(config, 'expressions', statements);
  for (const point of pointsOf(config)) point['apply-policy']['import-policy'].splice(-1, 0, 'expressions');
  return config;
}

/** Each peer tags what it takes in, and its export obeys three large communities of its own. */
export function withOwnPolicies(config, count) {
  const model = pointsOf(config).find(({ name }) => name === 'peer-1');
  for (let n = 0; n < count; n++) {
    const [name, as] = [`as${65000 + n}`, 65000 + n];
    const tag = { options: 'add', communities: [`64496:2:${as}`] };
    const statement = (action, code, actions) => ({
      name: action,
      conditions: carrying(config, 'large-community', `${name}-${action}`, `64496:${code}:${as}`),
      actions,
    });
    const imports = addPolicy(config, `${name}-in`, [
      { name: 'tag', actions: bgpAction({ 'set-large-community': tag, 'set-med': n }) },
    ]);
    const exports = addPolicy(config, `${name}-out`, [
      statement('withhold', 0, { 'policy-result': 'reject-route' }),
      statement('prepend', 101, bgpAction({ 'set-as-path-prepend': { 'repeat-n': 1 } })),
      statement('announce', 3, { 'policy-result': 'accept-route' }),
    ]);
    pointsOf(config).push({
      ...model,
      name,
      'apply-policy': {
        'import-policy': model['apply-policy']['import-policy'].toSpliced(-1, 0, imports),
        'export-policy': model['apply-policy']['export-policy'].toSpliced(-1, 0, exports),
      },
    });
  }
  return config;
}
