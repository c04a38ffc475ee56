import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_MODULES } from '../../../yang/modules/catalogue.ts';
import { dataPath, describeWith, testData, yanglint } from '../../support/prerequisites.ts';
import { schemaFacts } from './schema-facts.ts';

const ownFolder = fileURLToPath(new URL('../../../yang/modules', import.meta.url));
const names = readdirSync(ownFolder)
  .filter((file) => file.endsWith('.yang'))
  .map((file) => basename(file, '.yang'));
const excerpts = BUILT_IN_MODULES.filter(({ conformance }) => conformance === 'excerpt').map(
  ({ name }) => name,
);
/** RFC 5277 has only an XSD, and list pagination is a draft. */
const unpublished = ['rtpol', 'notifications', 'nc-notifications', 'ietf-list-pagination'];
const wholeModules = names.filter((name) => ![...unpublished, ...excerpts].includes(name));

function ownText(name) {
  return readFileSync(join(ownFolder, `${name}.yang`), 'utf8');
}

function publishedFolder(name) {
  return dataPath('yang', name.includes('bgp') ? 'bgp' : 'ietf');
}

function publishedText(name) {
  const folder = name === 'ietf-nmda-compare' ? dataPath('yang', 'compare') : publishedFolder(name);
  const file = readdirSync(folder).find((candidate) => candidate.startsWith(`${name}@`));
  if (file === undefined) throw new Error(`${folder} has no ${name}`);
  return readFileSync(join(folder, file), 'utf8');
}

function publishedFacts(name) {
  const facts = schemaFacts(publishedText(name), publishedFolder(name));
  // The RFC joins the parts of a `when` with no space between them.
  if (name === 'ietf-nmda-compare') return facts.map((fact) => fact.replaceAll("'or ", "' or "));
  return name === 'iana-bgp-community-types' ? facts.map(withFourOctetNumbers) : facts;
}

/** The one departure, which the manual lists: a missing colon, and the 32-bit numbers that the draft refuses. */
function withFourOctetNumbers(fact) {
  return fact
    .replace('|[0-9])(6[0-5]', '|[0-9]):(6[0-5]')
    .replaceAll('4[0-2][0-9][0-4][0-9][0-6][0-7][0-2][0-9][0-6]', '4[0-2][0-9]{8}');
}

/** A module's header and protocol identities, from its text: libyang 2.1 prints malformed YIN for ietf-bgp. */
function excerptFacts(text) {
  const header = ['yang-version', 'namespace', 'prefix', 'revision'].map(
    (keyword) => new RegExp(`^ {2}${keyword} "?([^\\s";]+)`, 'm').exec(text)[1],
  );
  const identities = [...text.matchAll(/^ {2}identity (\S+) \{([^}]*)\}/gm)].map(([, name, body]) => ({
    name,
    bases: [...body.matchAll(/\bbase "?([\w:-]+)"?;/g)].map(([, base]) => base),
  }));
  const isProtocol = (base) =>
    ['rt:control-plane-protocol', 'rt:routing-protocol'].includes(base) ||
    identities.some(({ name, bases }) => name === base.split(':').at(-1) && bases.some(isProtocol));
  return { header, protocols: identities.filter(({ bases }) => bases.some(isProtocol)) };
}

describe('the built-in modules', () => {
  it.each(names)('%s is in the file of its name', (name) => {
    expect(ownText(name)).toMatch(new RegExp(`^module ${name} \\{`, 'm'));
  });

  it.each(BUILT_IN_MODULES)('$name has a file, which defines the enabled features', ({ name, features }) => {
    const defined = [...ownText(name).matchAll(/^ {2}feature ([\w-]+)/gm)].map(([, feature]) => feature);
    expect(defined).toEqual(expect.arrayContaining(features ?? []));
  });
});

describeWith([testData, yanglint], 'the built-in modules beside the published ones', () => {
  it.each(wholeModules)('%s states the same schema', (name) => {
    expect(schemaFacts(ownText(name), ownFolder)).toEqual(publishedFacts(name));
  });

  it.each(excerpts)('%s has the header and the protocol identities, and no more', (name) => {
    const published = excerptFacts(publishedText(name));
    expect(excerptFacts(ownText(name))).toEqual(published);
    const definitions = schemaFacts(ownText(name), ownFolder).filter((fact) =>
      /^(?!yang-version|namespace|prefix|import|revision)[^>]*$/.test(fact),
    );
    expect(definitions).toEqual(published.protocols.map((protocol) => `identity ${protocol.name}`).sort());
  });

  it.each([
    ['a range', 'ietf-routing-policy', '"1..128"', '"0..128"'],
    ['an error message', 'ietf-routing-policy', 'MUST NOT', 'must not'],
    ['a grouping that no node uses', 'ietf-routing-policy', 'default reject-route', 'default accept-route'],
    ['the order of enums', 'ietf-routing-policy', 'enum ipv4; enum ipv6;', 'enum ipv6; enum ipv4;'],
    ['the order of nodes', 'ietf-restconf', /(container data;)(\s+)(container operations;)/, '$3$2$1'],
    ['a template', 'ietf-restconf', 'yang-api { uses restconf; }', 'yang-api { uses errors; }'],
    ['an annotation', 'ietf-origin', 'origin { type origin-ref; }', 'origin { type string; }'],
    ['an extension', 'ietf-netconf-acm', 'nacm:default-deny-all', 'nacm:default-deny-write'],
    ['a module that libyang has built in', 'ietf-inet-types', '(3[0-2])', '(3[0-3])'],
    ['a revision', 'ietf-datastores', '2018-02-14', '2018-02-15'],
  ])('a change to %s is noticed', (_what, name, original, altered) => {
    expect(schemaFacts(ownText(name).replace(original, altered), ownFolder)).not.toEqual(
      publishedFacts(name),
    );
  });
});
