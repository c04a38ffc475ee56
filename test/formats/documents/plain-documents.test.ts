// A document with no sign of another dialect is not parsed here. A set named "openconfig" is such a sign.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { converted } from './support.ts';

const IETF = 'urn:ietf:params:xml:ns:yang:ietf';
const NETCONF = 'xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"';
const INTERFACE = { name: 'e0', type: 'iana-if-type:ethernetCsmacd' };

const json = fc
  .tuple(
    fc.constantFrom({}, {}, { config: { name: 's' } }, { 'other:note': 'x' }, { 'set-preference': 1 }),
    fc.constantFrom('ietf-routing-policy:routing-policy', 'routing-policy'),
    fc.constantFrom(
      {},
      { 'ietf-system:system': { hostname: 'r1' } },
      { 'ietf-interfaces:interfaces': { interface: [INTERFACE] } },
      { 'ietf-interfaces:interfaces': { interface: [{ ...INTERFACE, 'ietf-ip:ipv4': { mtu: 1500 } }] } },
    ),
    fc.constantFrom('@', '@', '{"ietf-restconf:data":@}', '{"data":@}', '[@]'),
  )
  .map(([inSet, top, beside, envelope]) => {
    const sets = { 'tag-sets': { 'tag-set': [{ name: 'NAME', 'tag-value': [1], ...inSet }] } };
    return envelope.replace('@', JSON.stringify({ [top]: { 'defined-sets': sets }, ...beside }));
  });

const xml = fc
  .tuple(
    fc.constantFrom('', '', '<config><name>s</name></config>', '<note xmlns="urn:other">x</note>'),
    fc.constantFrom('', '', ' inactive="inactive"', ' operation="merge"'),
    fc.constantFrom('', '', `<system xmlns="${IETF}-system"/>`, `<interfaces xmlns="${IETF}-interfaces"/>`),
    fc.constantFrom(
      '@',
      `<config ${NETCONF}>@</config>`,
      `<rpc-reply ${NETCONF}><data>@</data></rpc-reply>`,
      `<rpc ${NETCONF}><edit-config><config>@</config></edit-config></rpc>`,
    ),
  )
  .map(([inSet, attribute, beside, envelope]) => {
    const sets = `<tag-sets><tag-set${attribute}><name>NAME</name>${inSet}</tag-set></tag-sets>`;
    const policy = `<routing-policy xmlns="${IETF}-routing-policy"><defined-sets>${sets}</defined-sets></routing-policy>`;
    return envelope.replace('@', policy + beside);
  });

function outcomeOf(document, name) {
  try {
    return JSON.stringify(converted(document.replace('NAME', name)) ?? 'plain').replaceAll(name, 'NAME');
  } catch (error) {
    if (!error.problems) throw error;
    return error.message.replaceAll(name, 'NAME');
  }
}

it.each(Object.entries({ json, xml }))(
  '%s is taken as plain just when parsing it finds it so',
  (_, documents) => {
    const outcomes = fc.sample(documents, { seed: 1, numRuns: 300 }).map((document) => {
      const outcome = outcomeOf(document, 'openconfig');
      expect(outcomeOf(document, 'innocently'), document).toBe(outcome);
      return outcome === '"plain"';
    });
    expect(new Set(outcomes).size).toBe(2);
  },
);
