import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';

// Type information is slow to load, and these rules need none.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

it.each([
  ['datastore/edit.ts', './datastore.ts', ['local/no-cycle']],
  ['datastore/edit.ts', '../server/http/resource.ts', ['import-x/no-restricted-paths', 'local/no-cycle']],
  ['server/core/write-as.ts', '../cluster-options.ts', ['import-x/no-restricted-paths']],
  ['server/core/write-as.ts', '../http/resource.ts', ['import-x/no-restricted-paths']],
  ['server/core/write-as.ts', './engine.ts', []],
  ['library/jobs/lint.ts', '../../server/core/metrics.ts', ['import-x/no-restricted-paths']],
  ['formats/documents/yaml.ts', '../../library/limits.ts', ['import-x/no-restricted-paths']],
  [
    'server/core/operations/questions.ts',
    '../../../evaluator/proof/diff.ts',
    ['import-x/no-restricted-paths'],
  ],
  [
    'server/core/operations/questions.ts',
    '../../../evaluator/lint/lint.ts',
    ['import-x/no-restricted-paths'],
  ],
  [
    'server/core/operations/questions.ts',
    '../../../formats/routers/write/render.ts',
    ['import-x/no-restricted-paths'],
  ],
  ['cli/commands/lint.ts', '../../evaluator/lint/lint.ts', ['import-x/no-restricted-paths']],
  ['cli/commands/lint.ts', '../../yang/codec/read.ts', ['import-x/no-restricted-paths']],
  ['cli/commands/lint.ts', '../../server/core/engine.ts', ['import-x/no-restricted-paths']],
  ['cli/eval/evaluator.ts', '../../server/core/engine.ts', ['import-x/no-restricted-paths']],
  ['cli/options.ts', '../server/core/engine.ts', ['import-x/no-restricted-paths']],
  ['cli/commands/lint.ts', '../../library/jobs/lint.ts', []],
  ['cli/commands/serve.ts', '../../server/core/engine.ts', []],
])('a type that %s imports from %s breaks the rules %j', async (filePath, from, rules) => {
  const text = `import type { Some } from '${from}';\nexport type Other = Some;\n`;
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map(({ ruleId }) => ruleId).sort()).toEqual(rules);
});
