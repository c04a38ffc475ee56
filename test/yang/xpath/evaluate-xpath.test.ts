import { describe, expect, it } from 'vitest';
import { findNode } from '../../../yang/schema/lineage.ts';
import { isTrue, selectNodes } from '../../../yang/xpath/evaluate-xpath.ts';
import { XPathError } from '../../../yang/xpath/parse-xpath.ts';
import { LIBYANG_AGREES, LIBYANG_DIFFERS } from './facts.ts';
import { netModule, pathsOf, rootOf, SAMPLE, schemaOf, select, topOf, xpath } from './support.ts';

const top = topOf(SAMPLE);

describe('isTrue', () => {
  it.each([...LIBYANG_AGREES, ...LIBYANG_DIFFERS])('%s', (text) => {
    expect([isTrue(xpath(text), top), isTrue(xpath(`not(${text})`), top)]).toEqual([true, false]);
  });
});

describe('selectNodes', () => {
  it.each([
    ['tag[. = 2] | low | tag[1] | low', ['low', "tag[.='3']", "tag[.='2']"]],
    ['port[3]/preceding-sibling::port', ["port[name='z']", "port[name='a']"]],
    ['//mtu/ancestor::*[speed]', ["port[name='z']", "port[name='a']"]],
    ['(. | port[3])/*[last()]', ["port[name='m']/limits", "link[from='z'][index='2']"]],
    ['low/descendant-or-self::node()', ['low']],
    ['/', ['/']],
    ['../..', []],
  ])('gives %s in document order', (text, paths) => expect(select(text, top)).toEqual(paths));

  it('refuses what is not a node-set', () => {
    expect(() => select('1 + 1', top)).toThrow(
      new XPathError('The expression gives a number, not a node-set'),
    );
  });

  it('stops past maxSteps', () => {
    const options = { maxSteps: 1000 };
    expect(selectNodes(xpath('//mtu'), top, options)).toHaveLength(3);
    expect(() => selectNodes(xpath('//*[//*[//*[//*]]]'), top, options)).toThrow('more than 1000 nodes');
    expect(() => isTrue(xpath(`//*[${'string(/) and '.repeat(9)}1]`), top, options)).toThrow(XPathError);
  });
});

describe('names', () => {
  const schema = schemaOf(
    netModule(),
    `module more { yang-version 1.1; namespace "urn:more"; prefix m; import net { prefix n; }
      identity laser { base n:fiber; }
      container top { leaf low { type uint8; } }
      augment /n:top { leaf low { type uint8; } }
    }`,
  );
  const root = rootOf(schema, {
    'net:top': { low: 1, 'more:low': 2, port: [{ name: 'a', medium: 'more:laser' }] },
    'more:top': { low: 3 },
  });
  const valuesOf = (expression) => selectNodes(expression, root).map(({ data }) => data);

  it("belong to the expression's module unless they have a prefix", () => {
    expect(valuesOf(xpath('top/low', schema))).toEqual([1]);
    expect(valuesOf(xpath('top/m:*', schema))).toEqual([2]);
  });

  it("inherit the parent's module in a filter", () => {
    const { module } = schema.root;
    const filter = (text) => ({ text, module, writtenIn: module, prefixes: schema.modules });
    expect(valuesOf(filter('/top/low')).sort()).toEqual([1, 3]);
    expect(valuesOf(filter('/top/more:low')).sort()).toEqual([2, 3]);
    expect(valuesOf(filter("//port[derived-from(medium, 'wire')][medium = 'more:laser']/name"))).toEqual([
      'a',
    ]);
  });

  it('of identities belong to the module where the text stands', () => {
    const expression = xpath(
      "top/port[medium = 'laser'][derived-from-or-self(medium, 'laser')]/name",
      schema,
    );
    expect(valuesOf(expression)).toEqual([]);
    expect(valuesOf({ ...expression, writtenIn: schema.modules.get('more') })).toEqual(['a']);
  });
});

describe('operations and notifications', () => {
  const schema = schemaOf(
    netModule(`list card { key id; leaf id { type uint8; }
      action reset { input { leaf delay { type uint8; } } }
      notification failed { leaf delay { type uint8; } } }`),
  );
  const outside = topOf({ low: 1, card: [{ id: 1 }, { id: 2 }] }, schema);
  const card = outside.children(findNode(schema.root, 'net:top/card'))[1];

  it.each([
    ['reset', card.schema.operations.get('net:reset').input],
    ['failed', card.schema.notifications.get('net:failed')],
  ])('are in the tree only for a context inside %s', (name, message) => {
    const [delay] = card.below(message, [5]).children(message.children[0]);
    const text = `/top/card/${name}/delay = 5 and ../../${name} and count(//delay) = 1 and local-name(..) = '${name}'`;
    expect(isTrue(xpath(text, schema), delay)).toBe(true);
    expect(pathsOf(selectNodes(xpath(`/top/card[${name}]`, schema), delay))).toEqual(["card[id='2']"]);
    expect(select(`//${name}`, card)).toEqual([]);
  });
});
