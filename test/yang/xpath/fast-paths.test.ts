import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { selectNodes } from '../../../yang/xpath/evaluate-xpath.ts';
import { contents, select, topOf, xpath } from './support.ts';

const SEEDED = { seed: 7, numRuns: 500 };
const path = fc.constantFrom(
  ...'low high label uplink ../top/low /top/lane tag port/speed port/name port/medium kind/id absent'.split(
    ' ',
  ),
);
const literal = fc.constantFrom('1', '2', '1.5', "'1'", "'01'", "'a'", "'n:wire'", "'fiber'", 'true()');

describe('the fast paths of XPath', () => {
  it('find by key what a scan finds', () => {
    const value = fc.oneof(
      literal,
      path.map((text) => (text.startsWith('/') ? text : `current()/${text}`)),
      fc.constantFrom('speed', 'cost', 'position()', 'string(.)'),
    );
    const shape = fc.constantFrom(
      'port[name = A]',
      'port[A = name][1]',
      'port[2][name = A]',
      'port[name = A or speed = B]',
      'port[name = A and last() > 1]',
      'link[from = A][index = B]',
      'link[index = B and from = A]',
      'link[from = A][2][index = B]',
      'link[index = A]',
      'kind[id = A]',
      'mixed[id = A]',
      'tag[. = A]',
    );
    fc.assert(
      fc.property(contents, shape, value, value, (content, template, a, b) => {
        const top = topOf(content);
        const text = template.replace(/[AB]/g, (hole) => (hole === 'A' ? a : b));
        expect(select(text, top)).toEqual(select(text.replace('[', '[position() > 0]['), top));
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  it.each(["port[name = 'p700']", 'port[name = current()/uplink]', 'deref(uplink)/..'])(
    'reach %s without visiting the other entries',
    (text) => {
      const port = Array.from({ length: 1000 }, (_, index) => ({ name: `p${index}` }));
      const found = selectNodes(xpath(text), topOf({ uplink: 'p700', port }), { maxSteps: 30 });
      expect(found.map(({ data }) => data[0])).toEqual(['p700']);
    },
  );
});
