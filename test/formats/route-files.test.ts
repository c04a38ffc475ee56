import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell } from '../../cli/output.ts';
import { routeJson } from '../../evaluator/route/route-json.ts';
import { bunzip2 } from '../../formats/compression/bunzip2.ts';
import { RouteFile } from '../../formats/routes/route-file.ts';
import { RouteParser } from '../../formats/routes/route-parser.ts';
import { TextRouteDecoder } from '../../formats/routes/text-route-decoder.ts';
import { createEngine } from '../../library/engine.ts';
import { scratchFolder } from '../support/command.ts';
import { describeWith, peer } from '../support/prerequisites.ts';

const { schema } = createEngine();
const plain = (route) => JSON.parse(routeJson(route));

async function read(content) {
  const folder = scratchFolder({ routes: content });
  const file = new RouteFile(join(folder, 'routes'), schema);
  const routes = [];
  try {
    for await (const batch of file.batches()) routes.push(...batch.routes.map(plain));
    return { routes, skipped: Object.fromEntries(file.skipped) };
  } catch (error) {
    return { routes, error: error.message.replaceAll(`${folder}/`, '') };
  }
}

const ROUTES = [
  {
    prefix: '192.0.2.0/24',
    interface: 'é "{a", b',
    tag: [10, 20],
    bgp: { 'as-path': '1 {2,3}', community: ['65535:65281'] },
  },
  { prefix: '2001:db8::/32' },
];
const RPKI_ROUTE = { prefix: '192.0.2.0/24', bgp: { 'origin-validation': 'not-found', weight: 32768 } };
const PREFIXES = ROUTES.map(({ prefix }) => ({ prefix }));
const CSV =
  'prefix,interface,tag,as-path,bgp/community\n192.0.2.0/24,"é ""{a"", b",10 20,"1 {2,3}",no-export\n2001:DB8::/32,,,,\n';
const JSON_LINES = ROUTES.map((route) => JSON.stringify(route)).join('\n');

describe.each([
  ['prefixes', '# ours\n\n192.0.2.1/24  # the office\n"2001:DB8::/32"', PREFIXES],
  ['CSV', CSV, ROUTES],
  ['CSV with an RPKI state', 'prefix,Origin Validation,weight\n192.0.2.0/24,not-found,32768\n', [RPKI_ROUTE]],
  ['JSON with an RPKI state', JSON.stringify(RPKI_ROUTE), [RPKI_ROUTE]],
  [
    'CSV from a spreadsheet',
    'Routes;;\n;;\n Prefix ;INTERFACE;Tag;AS Path;bgp community;\n192.0.2.0/24; "é ""{a"", b" ;10 20;1 {2,3};no-export;\n;;;\n2001:db8::/32;;;;\n',
    ROUTES,
  ],
  ['tabs', 'metric\tprefix\n\t192.0.2.0/24\n\t2001:db8::/32\n', PREFIXES],
  [
    'spaces around quotes',
    'prefix, interface\n::/0, "a, ""b""" \n',
    [{ prefix: '::/0', interface: 'a, "b"' }],
  ],
  ['a cell of two lines', 'prefix,interface\n::/0,"a\n\n#b"\n', [{ prefix: '::/0', interface: 'a\n\n#b' }]],
  ['JSON Lines', `# ours\n${JSON_LINES}`, ROUTES],
  ['a JSON array', JSON.stringify(ROUTES, null, 2), ROUTES],
  ['an empty array', '[ ]', []],
])('%s', (_, text, routes) => {
  it.each([
    ['as it is', Buffer.from(text)],
    ['with a byte-order mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['with CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['in UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('is read %s, whole or byte by byte', async (_, bytes) => {
    expect((await read(bytes)).routes).toEqual(routes);
    const decoder = new TextRouteDecoder(bytes, {
      schema,
      tally: new RouteFile('-', schema),
      gaps: new Set(),
    });
    const seen = [];
    const emit = (route) => seen.push(plain(route));
    for (const byte of bytes) decoder.push(Buffer.of(byte), emit);
    decoder.end(emit);
    expect(seen).toEqual(routes);
  });
});

describe('a route file', () => {
  it('reports a title as skipped', async () => {
    expect((await read(`Our routes\n${CSV}`)).skipped).toEqual({ 'lines above the header': 1 });
  });

  it("takes a spreadsheet's 100.0 for 100 where a number is meant", async () => {
    const header = 'prefix;local-pref;med;metric;tag;interface\n';
    const { routes } = await read(`${header}::/0;100.0;0,00;2000.000;7.0;1.0\n`);
    expect(routes).toEqual((await read(`${header}::/0;100;0;2000;7;1.0\n`)).routes);
    expect(routes).toMatchObject([{ metric: 2000, interface: '1.0' }]);
  });

  it.each([
    ['prefix,med\n::/0,2.000\n', 0, /^routes:2: .*"2.000" is not an integer/],
    ['prefix,med\n::/0,1.5\n', 0, /^routes:2: .*"1.5" is not an integer/],
    ['prefix,med\n::/0,4.2E+09\n', 0, /^routes:2: .*"4.2E\+09" is not an integer/],
    ['prefix,as-path\n::/0,1.0\n', 0, /^routes:2: .*as-path: "1.0"/],
    ['::/0\n\n192.0.2.0/33\n', 1, /^routes:3: \/prefix: "192.0.2.0\/33"/],
    [Buffer.from('::/0\n', 'utf16le'), 0, /^routes:1: .* UTF-16 without a byte-order mark/],
    ['prefix,interface\n::/0,"a"b\n', 0, /^routes:2: A cell goes on after its closing quote/],
    ['oops\n::/0\n', 0, /^routes:1: This line is not a prefix/],
    ['192.0.2.0/24,10\n', 0, /^routes:1: No header names column 2/],
    ['network,metric\n::/0,1\n', 0, /^routes:1: .* with a "prefix" column/],
    ['prefix,metrc\n', 0, /^routes:1: Unknown column "metrc". Did you mean "metric"\?/],
    ['prefix,med,bgp/med\n', 0, /^routes:1: The column "bgp\/med" is given twice/],
    ['prefix,metric\n::/0\n', 0, /^routes:2: This row has 1 cell, and the header has 2/],
    ['prefix,metric\n,1\n', 0, /^routes:2: The route has no "prefix"/],
    ['prefix,community\r\n::/0,1:1\r\n::/0,1:65536\r\n', 1, /^routes:3: \/bgp\/community: "1:65536"/],
    ['prefix,interface\n::/0,"a\n::/0,b\n', 0, /^routes:2: A quote in this row is never closed/],
    [Buffer.from('prefix,interface\n::/0,é\n', 'latin1'), 0, /^routes:2: .* Save it as UTF-8/],
    [
      '{"prefix":"::/0"}\n{"prefix":"::/0",\n"prefix":"::/1"}',
      1,
      /^routes:3: \/prefix: "prefix" is given twice/,
    ],
    ['{"prefix":"::/0"\n{"prefix":"::/0"}\n', 0, /^routes:1: .* is not closed/],
    ['[{"prefix":"::/0"},\n]', 1, /^routes:2: Malformed JSON: expected a route object/],
    ['[{"prefix":"::/0"},', 1, /ends inside the array. Reading stopped after 1 route\./],
    ['PK\x03\x04', 0, /This is zip/],
  ])('refuses %j', async (content, before, message) => {
    const { routes, error } = await read(content);
    expect([routes.length, error]).toEqual([before, expect.stringMatching(message)]);
  });

  it('holds no endless line', async () => {
    expect((await read('1'.repeat(2 ** 21))).error).toBe('routes:1: This line is too long to be a route.');
  });
});

describe('gzip', () => {
  const whole = gzipSync(CSV);

  it('is read through every member, and past padding', async () => {
    const members = [gzipSync(CSV.slice(0, 50)), gzipSync(CSV.slice(50)), Buffer.alloc(40_000)];
    expect((await read(Buffer.concat(members))).routes).toEqual(ROUTES);
  });

  it.each([
    [`cut short after ${whole.length - 4} bytes. Reading stopped after 2 routes.`, [whole.subarray(0, -4)]],
    ['damaged: incorrect data check', [whole.subarray(0, -8), Buffer.alloc(8)]],
    ['damaged: incorrect header check', [whole, Buffer.from('more')]],
    ['something else follows its end', [whole, Buffer.alloc(20_000), whole]],
  ])('says that it is %s', async (message, parts) => {
    expect((await read(Buffer.concat(parts))).error).toContain(message);
  });
});

const bzip2 = peer('bzip2', 'bzip2');

describeWith([bzip2], 'bzip2', () => {
  const compress = (input) => execFileSync(bzip2.path, ['-1'], { input });
  async function expand(bytes) {
    const chunks = [];
    const source = (async function* () {
      yield bytes;
    })();
    for await (const chunk of bunzip2(source)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  it('is told from the content, and read through every stream', async () => {
    const streams = [compress(''), compress(CSV.slice(0, 50)), compress(CSV.slice(50))];
    expect((await read(Buffer.concat(streams))).routes).toEqual(ROUTES);
  });

  it('gives back runs and noise, over several blocks', async () => {
    const runs = fc.sample(fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 1, 2, 4, 5, 259, 600)), {
      seed: 1,
      numRuns: 60_000,
    });
    const input = Buffer.concat(runs.map(([byte, count]) => Buffer.alloc(count, byte)));
    expect((await expand(compress(input))).equals(input)).toBe(true);
  });

  it('is never misread when it is cut or damaged', async () => {
    const whole = compress(CSV);
    for (let index = 1; index < whole.length; index++) {
      await expect(expand(whole.subarray(0, index))).rejects.toThrow('cut short');
      const damaged = Buffer.from(whole);
      damaged[index] ^= 1 << (index % 8);
      const outcome = await expand(damaged).then(String, ({ name }) => name);
      expect([CSV, 'RtpolError']).toContain(outcome);
    }
  });
});

it.each([
  ['=1+1', "'=1+1"],
  [' @a', "' @a"],
  ['a;-1', `"a;'-1"`],
  ['a,"b"\n', '"a,""b""\\x0a"'],
])('writes the CSV cell %j as %j', (text, cell) => expect(csvCell(text)).toBe(cell));

it('checks a constraint that a deviation adds to the route', () => {
  const folder = scratchFolder({
    'x.yang': `module x { yang-version 1.1; namespace "urn:x"; prefix x; import rtpol { prefix r; }
      deviation /r:evaluate/r:input/r:route/r:metric { deviate add { must ". < 10"; } } }`,
  });
  const parser = new RouteParser(createEngine({ yangDirs: [folder] }).schema);
  const parse = (n) => parser.fromJson(JSON.stringify({ prefix: '10.0.0.0/8', metric: n }));
  expect(plain(parse(9)).prefix).toBe('10.0.0.0/8');
  expect(() => parse(10)).toThrow('. < 10');
});
