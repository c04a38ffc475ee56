import { describe, expect, it } from 'vitest';
import { createServerEngine } from '../../server/core/engine.ts';
import { OPERATIONAL as OPERATIONAL_VIEW } from '../../server/core/reading/datastore-views.ts';
import { readData } from '../../server/core/reading/read-data.ts';
import { parseApiPath } from '../../server/restconf/api-path.ts';
import { dataAt } from '../../yang/tree/path.ts';
import { runToEnd } from '../../yang/work.ts';
import { DATA, OPERATIONAL, RUNNING, testServer, XML_TYPE } from '../support/server.ts';
import { RESTCONF_XMLNS, withLab } from './fixtures.ts';

const MODULE = `module lab {
  yang-version 1.1; namespace "urn:lab"; prefix lab;
  leaf mode { type string; default auto; }
  container lab {
    leaf note { type string; }
    leaf-list color { type string; default red; default green; }
    container fan { leaf speed { type uint8; default 3; } }
    list host {
      key name;
      leaf name { type string; }
      leaf mtu { type uint16; default 1500; }
      container site { leaf city { type string; } leaf rack { type uint8; } }
      leaf status { config false; type string; default up; }
    }
  }
}`;

const SITE = { city: 'Oslo', rack: 4 };
const A = { name: 'a', mtu: 1500, site: SITE };
const STORED = { note: 'hi', host: [A, { name: 'b' }, { name: 'c', mtu: 9000 }] };
const NAMES = STORED.host.map(({ name }) => ({ name }));
const TAG = { 'ietf-netconf-with-defaults:default': true };
const origin = (name) => ({ 'ietf-origin:origin': `ietf-origin:${name}` });

let engine;

async function serve(stored = STORED) {
  if (!engine) {
    engine = createServerEngine(withLab(MODULE));
    engine.stateSources.push(() => ({ 'lab:lab': { host: [{ name: 'a', status: 'up' }] } }));
  }
  const server = await testServer({ engine, configuration: { 'lab:lab': stored } });
  const body = async (path, headers) => (await server.get(path, headers)).body;
  return { ...server, body, lab: async (root, query) => (await body(`${root}/lab:lab?${query}`))['lab:lab'] };
}

describe('content, depth and fields', () => {
  it.each([
    ['content=config', STORED],
    ['content=all&depth=unbounded', { ...STORED, host: STORED.host.with(0, { ...A, status: 'up' }) }],
    ['content=nonconfig', { host: [{ name: 'a', status: 'up' }] }],
    ['content=nonconfig&depth=2', { host: [{ name: 'a' }] }],
    ['depth=1', {}],
    ['depth=2', { note: 'hi', host: NAMES }],
    ['depth=3&content=config', { ...STORED, host: STORED.host.with(0, { ...A, site: {} }) }],
    ['depth=2&with-defaults=report-all', { note: 'hi', color: ['red', 'green'], fan: {}, host: NAMES }],
    ['fields=lab:note', { note: 'hi' }],
    ['fields=fan', {}],
    ['fields=host/site/city', { host: NAMES.with(0, { name: 'a', site: { city: 'Oslo' } }) }],
    ['fields=host(site(rack;city));note', { note: 'hi', host: NAMES.with(0, { name: 'a', site: SITE }) }],
    ['fields=host/site;host/site/city', { host: NAMES.with(0, { name: 'a', site: SITE }) }],
    ['fields=host/site&depth=1', { host: NAMES.with(0, { name: 'a', site: {} }) }],
    ['fields=host/site&depth=2', { host: NAMES.with(0, { name: 'a', site: SITE }) }],
  ])('%s', async (query, shown) => {
    expect(await (await serve()).lab(DATA, query)).toEqual(shown);
  });

  it('apply to a datastore, a whole list, an entry and a leaf', async () => {
    const { body } = await serve();
    expect(await body(`${RUNNING}?depth=2`)).toEqual({ 'ietf-restconf:data': { 'lab:lab': {} } });
    expect(await body(`${DATA}?fields=lab:lab/note`)).toEqual({
      'ietf-restconf:data': { 'lab:lab': { note: 'hi' } },
    });
    expect(await body(`${DATA}/lab:lab/host?depth=1`)).toEqual({ 'lab:host': NAMES });
    expect(await body(`${DATA}/lab:lab/host=c?content=nonconfig`)).toEqual({ 'lab:host': [{ name: 'c' }] });
    expect(await body(`${DATA}/lab:lab/note?depth=1`)).toEqual({ 'lab:note': 'hi' });
  });

  it('apply to the API resource', async () => {
    const { body } = await serve();
    expect(await body('/restconf?depth=1', { accept: XML_TYPE })).toBe(`<restconf ${RESTCONF_XMLNS}/>`);
    expect(await body('/restconf?fields=data;yang-library-version')).toEqual({
      'ietf-restconf:restconf': { data: {}, 'yang-library-version': '2019-01-04' },
    });
  });

  it('give, with content=config, what can be written back', async () => {
    const { body, send } = await serve();
    expect(JSON.stringify((await send('PUT', DATA, await body(DATA))).body)).toContain('?content=config');
    expect((await send('PUT', DATA, await body(`${DATA}?content=config`))).status).toBe(204);
  });

  it('pause in a long list, and do not walk one that they hide', async () => {
    await serve({ note: 'hi', host: Array.from({ length: 3000 }, (_, index) => ({ name: `h${index}` })) });
    const { path } = parseApiPath(engine.schema, '/lab:lab');
    const [note, , , host] = path[0].node.children;
    const read = (selection) =>
      readData(engine, engine.datastore.current, {
        view: OPERATIONAL_VIEW,
        path,
        caller: { isRecovery: true },
        ...selection,
      });
    const pauses = (selection) => [...read({ withDefaults: 'trim', withOrigin: true, ...selection })].length;
    expect(pauses({})).toBeGreaterThan(4);
    expect(pauses({ depth: 1 })).toBeLessThan(2);
    expect(pauses({ fields: [note] })).toBeLessThan(2);
    const { data } = runToEnd(read({ view: { state: false, defaults: 'none' }, fields: [host], depth: 9 }));
    expect(data[host.slot]).toBe(dataAt(engine.datastore.current.tree, [...path, { node: host }]));
  });
});

describe('with-defaults', () => {
  const [B, C] = [{ name: 'b', mtu: 1500 }, STORED.host[2]];
  const all = { note: 'hi', color: ['red', 'green'], fan: { speed: 3 }, host: [A, B, C] };
  const tagged = {
    ...all,
    '@color': [TAG, TAG],
    fan: { speed: 3, '@speed': TAG },
    host: [A, { ...B, '@mtu': TAG }, C],
  };
  const trimmed = { note: 'hi', host: [{ name: 'a', site: SITE }, { name: 'b' }, C] };
  const up = { status: 'up', '@status': TAG };

  it.each([
    [RUNNING, 'explicit', STORED],
    [RUNNING, 'report-all', all],
    [RUNNING, 'report-all-tagged', tagged],
    [RUNNING, 'trim', trimmed],
    [DATA, 'report-all-tagged', { ...tagged, host: tagged.host.with(0, { ...A, ...up }) }],
    [OPERATIONAL, 'explicit', { ...all, host: [{ ...A, status: 'up' }, B, C] }],
    [
      OPERATIONAL,
      'report-all-tagged',
      { ...tagged, host: tagged.host.with(0, { ...A, '@mtu': TAG, ...up }) },
    ],
    [OPERATIONAL, 'trim', trimmed],
  ])('in %s: %s', async (root, mode, shown) => {
    expect(await (await serve()).lab(root, `with-defaults=${mode}`)).toEqual(shown);
  });

  it('trims a leaf-list only if it is the default as a whole', async () => {
    const trim = async (color) => (await serve({ note: 'hi', color })).lab(RUNNING, 'with-defaults=trim');
    expect(await trim(['green', 'red'])).toEqual({ note: 'hi' });
    expect(await trim(['red'])).toEqual({ note: 'hi', color: ['red'] });
  });

  it('tags a target, a top-level leaf, and what a selection has copied', async () => {
    const { body } = await serve();
    const query = 'with-defaults=report-all-tagged';
    expect(await body(`${RUNNING}/lab:lab/host=b/mtu?${query}`, { accept: XML_TYPE })).toBe(
      '<mtu xmlns="urn:lab" xmlns:wd="urn:ietf:params:xml:ns:netconf:default:1.0" wd:default="true">1500</mtu>',
    );
    expect(await body(`${RUNNING}/lab:lab/host=a/mtu?${query}`)).toEqual({ 'lab:mtu': 1500 });
    expect(
      (await body(`${RUNNING}?fields=lab:mode;lab:lab/host/mtu&${query}`))['ietf-restconf:data'],
    ).toEqual({
      'lab:mode': 'auto',
      '@lab:mode': TAG,
      'lab:lab': { host: tagged.host.with(0, { name: 'a', mtu: 1500 }) },
    });
  });
});

describe('with-origin', () => {
  it('tells defaults from what is intended, and leaves state unmarked', async () => {
    const { lab, body } = await serve();
    expect(await lab(OPERATIONAL, 'with-origin&fields=host(mtu;status)')).toEqual({
      '@': origin('intended'),
      host: [
        { name: 'a', mtu: 1500, status: 'up' },
        { name: 'b', mtu: 1500, '@mtu': origin('default') },
        STORED.host[2],
      ],
    });
    expect(await body(`${OPERATIONAL}/lab:mode?with-origin`, { accept: XML_TYPE })).toBe(
      '<mode xmlns="urn:lab" xmlns:or="urn:ietf:params:xml:ns:yang:ietf-origin" or:origin="or:default">auto</mode>',
    );
  });
});

describe('a wrong parameter', () => {
  it.each([
    [`${DATA}?content=state`, 'one of config, nonconfig, all'],
    [`${DATA}?with-defaults=`, 'one of report-all'],
    ...['0', '65536', '1.5', ''].map((depth) => [`${DATA}?depth=${depth}`, 'from 1 to 65535']),
    [`${DATA}?with-origin`, 'with-origin'],
    [`${RUNNING}?with-origin`, 'with-origin'],
    [`${OPERATIONAL}?with-origin=false`, 'takes no value'],
    [`${DATA}?fields=`, 'Expected a name at character 1'],
    [`${DATA}?fields=lab:lab(note`, 'Expected ")" at character 13'],
    [`${DATA}?fields=lab:lab)`, 'Expected ";" or the end'],
    [`${DATA}?fields=lab:lab/nose`, 'Did you mean "note"?'],
    [`${DATA}?fields=lab:mode/x`, 'nothing below the leaf "mode"'],
    ['/restconf?fields=streams', 'There is no "streams"'],
    ['/restconf?content=all', 'content'],
  ])('%s is a 400', async (url, message) => {
    const { status, body } = await (await serve()).get(url);
    expect([status, body['ietf-restconf:errors'].error[0]['error-message']]).toEqual([
      400,
      expect.stringContaining(message),
    ]);
  });

  it('is a fields that nests past the limit', async () => {
    const { engine } = await serve();
    const { get } = await testServer({ engine: { ...engine, limits: { ...engine.limits, maxNesting: 2 } } });
    expect((await get(`${DATA}?fields=lab:lab(host)`)).status).toBe(200);
    expect(JSON.stringify((await get(`${DATA}?fields=lab:lab(host(mtu))`)).body)).toContain('maxNesting');
  });
});
