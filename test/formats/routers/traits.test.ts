import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DIALECTS, TRAITS } from '../../../formats/routers/route-maps/traits.ts';
import { projectRoot } from '../../support/command.ts';

it("the manual's table of where the routers differ is the one that the reader follows", () => {
  const manual = readFileSync(join(projectRoot, 'docs/reference/routers.md'), 'utf8');
  const [, table] = /^\| \| FRR .*\n.*\n((?:\|.*\n)+)/m.exec(manual);
  const rows = Object.values(TRAITS)
    .filter(({ about }) => about)
    .map((row) => `| ${[row.about, ...DIALECTS.map((dialect) => row[dialect])].join(' | ')} |\n`);
  expect(table).toBe(rows.join(''));
});
