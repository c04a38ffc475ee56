import { expect, it } from 'vitest';
import { readRoute, writeRoute } from '../../server/console/browser/route-fields.ts';

it.each([{ bgp: { 'as-path': '' } }, { bgp: { 'as-path': '1 2' } }, {}])(
  "the console's form keeps %j",
  (route) => {
    const fields = [{ name: 'as-path', value: 'old', dataset: { bgp: '' }, closest: () => null }];
    writeRoute(fields, route);
    expect(readRoute(fields)).toEqual(route);
  },
);
