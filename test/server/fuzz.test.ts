import fc from 'fast-check';
import { expect, it } from 'vitest';
import { REJECT } from '../support/policy.ts';
import { DATA, INTENDED, JSON_TYPE, OPERATIONAL, RUNNING, XML_TYPE } from '../support/server.ts';
import {
  CUSTOMERS,
  IMPORT,
  labServer,
  member,
  POLICIES,
  POLICY_NAMESPACE,
  ROOT,
  SETS,
  SMALL,
} from './fixtures.ts';

const RUNS = Number(process.env.RTPOL_FUZZ_RUNS ?? 1500);
const START = { ...SMALL, 'lab:lab': { color: ['red'], host: [{ name: 'a' }] } };
const STATEMENTS = `${POLICIES}/policy-definition=import/statements`;
const PREFIXES = `${SETS}/prefix-set=customers,ipv4/prefixes`;

/** Each path with a body that is right for it. */
const RESOURCES = [
  ['', START],
  [ROOT, SMALL],
  [`${SETS}/prefix-set=customers,ipv4`, member('prefix-set', [CUSTOMERS])],
  [`${PREFIXES}/prefix-list=10.0.0.0%2F8,8,24`, member('prefix-list', CUSTOMERS.prefixes['prefix-list'])],
  [`${POLICIES}/policy-definition=import`, member('policy-definition', [IMPORT])],
  [`${STATEMENTS}/statement=1`, member('statement', IMPORT.statements.statement)],
  [`${STATEMENTS}/statement=2`, member('statement', [{ name: '2', actions: REJECT }])],
  [`${STATEMENTS}/statement=3`, `<statement xmlns="${POLICY_NAMESPACE}"><name>3</name></statement>`],
  [`${STATEMENTS}/statement=1/conditions/call-policy`, member('call-policy', 'import')],
  ['/lab:lab', '<lab xmlns="urn:lab"><side>1</side><host><name>b</name></host></lab>'],
  ['/lab:lab/note', { 'lab:note': 'bad' }],
  ['/lab:lab/gain', { 'lab:gain': 1 }],
  ['/lab:lab/color=red', { 'lab:color': ['red'] }],
  ['/lab:lab/switch', { 'lab:switch': {} }],
  ['/lab:lab/host', { 'lab:host': [{ name: 'a' }] }],
  ['/lab:lab/host=a/name', { 'lab:name': 'a' }],
  ['/lab:lab/host=a/reboot', {}],
  ['/lab:lab/load', { 'lab:load': 1 }],
];

const { constantFrom: oneOf, record } = fc;
const rarely = (odd, usual) => fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: odd, weight: 1 });
const URL_NOISE = [...'/=,%?&:;()*', '', '%00', '%FF', '%2F', '%C3%BC', '..', '__proto__', '9'.repeat(30)];
const BODY_NOISE = [
  ...'{}[]"<>&,:\\\0ü',
  '',
  'null',
  '[null]',
  '-1e999',
  '\\ud800',
  '&#0;',
  '<!DOCTYPE a>',
  '"@":{},',
];

/** Replaces a few characters now and then. */
const mutated = (texts, noise) =>
  rarely(
    fc.tuple(texts, fc.noBias(fc.nat()), fc.nat(6), oneOf(...noise)).map(([text, at, length, piece]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + piece + text.slice(start + length);
    }),
    texts,
  );

const resource = oneOf(...RESOURCES);
const anyPath = resource.map(([path]) => path);
const where = oneOf('first', 'last', 'before', 'after');
const textOf = (body) => (typeof body === 'string' ? body : JSON.stringify(body));

const parameter = fc.oneof(
  where.map((value) => `insert=${value}`),
  fc.tuple(where, anyPath).map(([value, path]) => `insert=${value}&point=${encodeURIComponent(path)}`),
  oneOf(
    'depth=1',
    'depth=0',
    'content=config',
    'content=nonconfig',
    'fields=name',
    'fields=a(b;c)',
    'with-origin',
  ),
  oneOf('trim', 'report-all', 'report-all-tagged').map((mode) => `with-defaults=${mode}`),
);

const header = fc.oneof(
  fc.tuple(oneOf('if-match', 'if-none-match'), oneOf('*', '"x"', 'W/"', '')),
  fc.tuple(oneOf('if-modified-since', 'if-unmodified-since'), oneOf('Sun, 06 Nov 1994 08:49:37 GMT', '0')),
  fc.tuple(
    oneOf('accept', 'content-type'),
    oneOf(JSON_TYPE, XML_TYPE, 'application/yang-patch+xml', '*/*;q=x', ';'),
  ),
  fc.tuple(oneOf('content-encoding', 'accept-encoding'), oneOf('identity', 'br', 'deflate')),
  oneOf(['content-type', `${JSON_TYPE}; charset=utf-16`], ['content-encoding', 'gzip']),
);

const plainRequest = fc
  .tuple(
    oneOf('GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE'),
    resource,
    rarely(fc.json(), oneOf('')),
  )
  .map(([method, [path, body], other]) => ({
    method,
    path: method === 'POST' ? path.replace(/\/[^/]*$/, '') : path,
    body: method.startsWith('P') ? other || textOf(body) : '',
  }));

const edit = fc
  .tuple(oneOf('create', 'delete', 'insert', 'merge', 'move', 'replace', 'remove'), resource, where, anyPath)
  .map(([operation, [target, value], where, point]) => ({
    operation,
    target,
    ...(/insert|move$/.test(operation) &&
      operation !== 'remove' && { where, ...(/before|after/.test(where) && { point }) }),
    ...(!/delete|move/.test(operation) && { value }),
  }));

const elements = (object) =>
  Object.entries(object).map(([name, content]) => `<${name}>${textOf(content)}</${name}>`);

const patchRequest = fc
  .tuple(fc.array(edit, { maxLength: 3 }), oneOf('json', 'xml'))
  .map(([edits, encoding]) => {
    const edit = edits.map((fields, index) => ({ 'edit-id': `e${index}`, ...fields }));
    const xml = edit.map((fields) => `<edit>${elements(fields).join('')}</edit>`).join('');
    const body =
      encoding === 'json'
        ? JSON.stringify({ 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } })
        : `<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"><patch-id>p</patch-id>${xml}</yang-patch>`;
    return {
      method: 'PATCH',
      path: '',
      body,
      headers: { 'content-type': `application/yang-patch+${encoding}` },
    };
  });

const request = fc.oneof(plainRequest, plainRequest, patchRequest).chain(({ method, path, body, headers }) =>
  record({
    method: oneOf(method),
    root: rarely(oneOf(INTENDED, OPERATIONAL), oneOf(DATA, RUNNING)),
    path: mutated(oneOf(path), URL_NOISE),
    query: rarely(
      mutated(
        parameter.map((text) => `?${text}`),
        URL_NOISE,
      ),
      oneOf(''),
    ),
    body: body ? mutated(oneOf(body), BODY_NOISE) : oneOf(undefined),
    headers: rarely(fc.array(header, { maxLength: 2 }), oneOf([])).map((pairs) => ({
      ...headers,
      ...Object.fromEntries(pairs),
    })),
  }),
);

it('answers random and mutated requests without a 500, and changes nothing when it refuses', async () => {
  const { send, engine } = await labServer(START);
  const statuses = new Set();
  for (const [index, sample] of fc.sample(request, { seed: 8040, numRuns: RUNS }).entries()) {
    if (index % 20 === 0) await send('PUT', DATA, START);
    const { method, root, path, query, body, headers } = sample;
    const before = engine.datastore.current;
    const { status } = await send(method, root + path + query, body, headers);
    const story = JSON.stringify(sample);
    expect(status, story).not.toBe(500);
    if (status >= 300 || !/^(P|DELETE)/.test(method))
      expect(engine.datastore.current === before, story).toBe(true);
    statuses.add(status);
  }
  // The requests reach past the first checks.
  expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 204, 400, 404, 405, 409, 412, 415]));
});
