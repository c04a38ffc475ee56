// Requests that strain a server's memory, for the tests and the benchmark.
import { request } from 'undici';

export const SET_PATH =
  '/restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set=large,ipv4';

const prefixAt = (index) => `${1 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}.0/24`;

/** A body of many items, made without ever being one string. */
export function repeated(start, count, item, separator, end) {
  const pieces = [Buffer.from(start)];
  for (let first = 0; first < count; first += 10_000) {
    const items = Array.from({ length: Math.min(10_000, count - first) }, (_, index) => item(first + index));
    pieces.push(Buffer.from((first > 0 ? separator : '') + items.join(separator)));
  }
  return Buffer.concat([...pieces, Buffer.from(end)]);
}

/** About 75 bytes an entry. Sets with other `bounds`, from 0 to 44, have no entry in common. */
export function prefixSet(count, bounds = 0) {
  const ranges = [24, 25, 26, 27, 28, 29, 30, 31, 32].flatMap((lower, index, all) =>
    all.slice(index).map((upper) => `"mask-length-lower":${lower},"mask-length-upper":${upper}`),
  );
  return repeated(
    '{"ietf-routing-policy:prefix-set":[{"name":"large","mode":"ipv4","prefixes":{"prefix-list":[',
    count,
    (index) => `{"ip-prefix":"${prefixAt(index)}",${ranges[bounds]}}`,
    ',',
    ']}}]}',
  );
}

export function prefixSetEdit(count) {
  const bounds = '<mask-length-lower>24</mask-length-lower><mask-length-upper>24</mask-length-upper>';
  return repeated(
    '<edit-config><target><running/></target><config>' +
      '<routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><defined-sets><prefix-sets>' +
      '<prefix-set><name>large</name><mode>ipv4</mode><prefixes>',
    count,
    (index) => `<prefix-list><ip-prefix>${prefixAt(index)}</ip-prefix>${bounds}</prefix-list>`,
    '',
    '</prefixes></prefix-set></prefix-sets></defined-sets></routing-policy></config></edit-config>',
  ).toString();
}

/** The input of evaluate-batch or compare. `members` is JSON text. */
export function routesInput(members, count) {
  const route = (index) => `{"prefix":"${prefixAt(index)}","bgp":{"as-path":"64500"}}`;
  return repeated(`{"rtpol:input":{${members},"route":[`, count, route, ',', ']}}');
}

/** The policy `long`, whose accepted routes are a hundred times as long as those that it is given. */
export function lengthening(asn = 4200000000) {
  const prepend = {
    'ietf-bgp-policy:bgp-actions': { 'set-as-path-prepend': { 'repeat-n': 250, asn: [asn] } },
  };
  const statement = [{ name: '1', actions: { ...prepend, 'policy-result': 'accept-route' } }];
  const definitions = { 'policy-definition': [{ name: 'long', statements: { statement } }] };
  return { 'ietf-routing-policy:routing-policy': { 'policy-definitions': definitions } };
}

export const communities = (count) =>
  Array.from({ length: count }, (_, index) => `${1 + (index >> 16)}:${index & 0xffff}`);

/** Policies that each try this many expressions on every one of `communities`, or on the whole AS path. */
export function manyExpressions(count) {
  const each = (make) => Array.from({ length: count }, (_, index) => make(index));
  const unmatched = (index) => `^[0-9]+:x${index}$`;
  const matching = (conditions) => ({ conditions: { 'ietf-bgp-policy:bgp-conditions': conditions } });
  const communityIn = (name, option = 'any') =>
    matching({ 'match-community-set': { 'community-set': name, 'match-set-options': option } });
  const removal = { 'set-community': { options: 'remove', 'community-set-ref': 'unmatched' } };
  const policies = {
    any: [communityIn('unmatched')],
    all: [communityIn('late', 'all')],
    remove: [{ actions: { 'ietf-bgp-policy:bgp-actions': removal } }],
    statements: each((index) => communityIn(`one-${index}`)),
    path: [matching({ 'match-as-path-set': { 'as-path-set': 'paths' } })],
  };
  const sets = [
    { name: 'unmatched', member: each(unmatched) },
    { name: 'late', member: each((index) => `:999$|x${index}`) },
    ...each((index) => ({ name: `one-${index}`, member: [unmatched(index)] })),
  ];
  const paths = { name: 'paths', member: each((index) => `[${100_000 + index}-200000] .`) };
  const definitions = Object.entries(policies).map(([name, statements]) => ({
    name,
    statements: { statement: statements.map((one, index) => ({ name: String(index), ...one })) },
  }));
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'ietf-bgp-policy:bgp-defined-sets': {
          'community-sets': { 'community-set': sets },
          'as-path-sets': { 'as-path-set': [paths] },
        },
      },
      'policy-definitions': { 'policy-definition': definitions },
    },
  };
}

/** Gives the status, and for a refusal its error and Retry-After. A good reply's text is dropped. */
export async function outcome(url, method, path, body, headers = {}) {
  const type = `application/yang-data+${body?.[0] === 0x3c ? 'xml' : 'json'}`;
  const reply = await request(url + path, {
    method,
    body,
    headers: { accept: 'application/yang-data+json', ...(body && { 'content-type': type }), ...headers },
  });
  const status = reply.statusCode;
  if (status < 400) {
    let bytes = 0;
    for await (const chunk of reply.body) bytes += chunk.length;
    return { status, bytes };
  }
  const [error] = (await reply.body.json())['ietf-restconf:errors'].error;
  return { status, error, retryAfter: reply.headers['retry-after'] };
}
