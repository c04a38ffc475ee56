import { expect, it } from 'vitest';
import { Sources } from '../../server/console/browser/sources.ts';

it("the console rewords a message in the file's names", () => {
  const at = (line) => ({ file: '/etc/edge.conf', line });
  const statement = [{ name: 'own filter 1', 'written-name': 'own', ...at(3) }];
  const sources = new Sources({
    policy: [{ name: 'IN as applied', 'written-name': 'IN', ...at(1), statement }],
    set: [{ name: 'IN own', ...at(4) }],
  });
  expect(
    sources.reworded('Set "IN own" fails statement "own filter 1" of policy "IN as applied", not "x".'),
  ).toBe('Set [edge.conf:4] fails statement "own" of policy "IN", not "x".');
});
