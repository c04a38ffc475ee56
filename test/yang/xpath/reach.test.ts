import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findNode, lineage, schemaPath } from '../../../yang/schema/lineage.ts';
import { selectNodes } from '../../../yang/xpath/evaluate-xpath.ts';
import { reachOf } from '../../../yang/xpath/reach.ts';
import { contents, net, pathsOf, topOf, xpath } from './support.ts';

const nodeAt = (path) => findNode(net.root, `net:top/${path}`);
const shortPath = (node) => schemaPath(node).replace(/^\/net:(top\/)?/, '');

describe('reachOf', () => {
  it.each([
    ['port/speed', '. > 1', 'port/speed', ['port/speed']],
    ['port/speed', 'true()', 'port/speed', []],
    ['port/speed', '../limits/mtu > ../../low', 'top', ['port/limits/mtu', 'low']],
    ['port/speed', '/top/link/cost', '/', ['link/cost']],
    ['low', '../port[speed = current()/../high]/name', 'top', ['port', 'port/speed', 'high', 'port/name']],
    ['low', '../port/speed/../name', 'top', ['port/speed', 'port/name']],
    ['port/limits/mtu', 'ancestor::port/speed', 'port', ['port/speed']],
    ['port', './/mtu', 'port', ['port']],
    ['port', 'following-sibling::port', 'top', ['top']],
    ['uplink', 'deref(.)/../speed', 'top', ['uplink', 'port/name', 'port/speed']],
    ['pointer', 'deref(.)', '/', ['/']],
    ['low', 'preceding::*', '/', ['/']],
  ])('from %s, %s', (context, text, scope, reads) => {
    const reach = reachOf(xpath(text), nodeAt(context));
    expect([shortPath(reach.scope), reach.reads.map(shortPath)]).toEqual([scope, reads]);
  });

  it('keeps its promise: data that it does not read changes nothing', () => {
    const step = fc.constantFrom(
      ...`.. .. . * port port link tag name speed limits mtu cost low top text() node() port[2] *[2] *[last()]
        port[speed] link[from=current()/../uplink] tag[.>../low] ancestor::* ancestor::top descendant::mtu
        following-sibling::*[1] preceding::name self::port`.split(/\s+/),
    );
    const start = fc.constantFrom(
      '..',
      '../port',
      '/top',
      'deref(../uplink)',
      'deref(../lane)',
      'deref(../pointer)',
    );
    const expression = fc
      .tuple(start, fc.array(step, { maxLength: 3 }))
      .map((parts) => xpath(parts.flat().join('/')));
    const instancesOf = (node, top) =>
      lineage(node).reduce((all, child) => all.flatMap((each) => each.children(child)), [top.root]);
    const stringify = (_, value) => value?.toArray?.() ?? value?.text ?? value;
    const snapshot = (nodes) => JSON.stringify([pathsOf(nodes), nodes.map(({ data }) => data)], stringify);
    let compared = 0;
    fc.assert(
      fc.property(expression, contents, contents, (path, before, other) => {
        const { reads } = reachOf(path, nodeAt('high'));
        const observe = (content) => {
          const top = topOf(content);
          const result = snapshot(selectNodes(path, top.children(nodeAt('high'))[0]));
          return { result, read: reads.map((node) => snapshot(instancesOf(node, top))).join() };
        };
        const old = observe(before);
        for (const member of Object.keys(before)) {
          const now = observe({ ...before, [member]: other[member] });
          if (now.read !== old.read) continue;
          expect(now.result).toBe(old.result);
          if (old.result !== snapshot([])) compared++;
        }
      }),
      { seed: 3, numRuns: 200 },
    );
    expect(compared).toBeGreaterThan(50);
  });
});
