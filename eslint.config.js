import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript';
import typescript from 'typescript-eslint';

/** The layers that each layer must not import. */
const outOfReach = {
  yang: ['datastore', 'evaluator', 'formats', 'library', 'server', 'cli'],
  datastore: ['evaluator', 'formats', 'library', 'server', 'cli'],
  evaluator: ['datastore', 'formats', 'library', 'server', 'cli'],
  formats: ['datastore', 'library', 'server', 'cli'],
  library: ['server', 'cli'],
  server: ['cli'],
  cli: ['datastore', 'evaluator', 'formats'],
};

/** All that cli/ may import of yang/: errors, text for people, caches and the guards of memory. They decide no answer. */
const utilities = [
  'codec/check-nesting.ts',
  'errors.ts',
  'heap.ts',
  'memoize.ts',
  'model.ts',
  'out-of-room.ts',
  'printable.ts',
  'suggest.ts',
  'syntax/statement.ts',
  'tree/path.ts',
  'work.ts',
];

const THROUGH_LIBRARY = 'Reach this through library/: see docs/internals/architecture.md.';

const shortName = (file) => relative(import.meta.dirname, file);
const scanned = new Map();

/** The source files that a text imports in any way, each with the offset of its name. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName), offset: pos }));
}

function importsOf(file) {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified !== undefined && scanned.get(file)?.modified !== modified)
    scanned.set(file, { modified, imports: importsIn(readFileSync(file, 'utf8'), file) });
  return scanned.get(file)?.imports ?? [];
}

/** A chain of imports that leads from one file to another, if there is one. */
function importChain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = importChain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** import-x/no-cycle ignores `import type`, but a reader must follow those imports too. */
const noCycle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, offset } of importsIn(sourceCode.text, filename)) {
        const chain = importChain(target, filename, seen)?.map(shortName);
        if (chain)
          report({ loc: sourceCode.getLocFromIndex(offset), message: `Import cycle: ${chain.join(' -> ')}` });
      }
    },
  }),
};

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: Object.keys(outOfReach).map((layer) => `${layer}/**/*.ts`),
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX, local: { rules: { 'no-cycle': noCycle } } },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'local/no-cycle': 'error',
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: [
            ...Object.entries(outOfReach).map(([layer, others]) => ({
              target: layer,
              from: [...others, 'test'],
              message: 'Imports point down only: see docs/internals/architecture.md.',
            })),
            { target: 'cli', from: 'yang', except: utilities, message: THROUGH_LIBRARY },
            {
              target: [
                'cli/*.ts',
                'cli/!(commands|settings)/**',
                'cli/commands/!(serve|passwd|token|backup).ts',
              ],
              from: 'server',
              // It says which addresses a password may go to without TLS.
              except: ['core/auth/exposure.ts'],
              message: 'Only the commands that run a server or work on its files import server/.',
            },
            {
              target: 'server',
              from: ['evaluator/proof', 'evaluator/lint', 'formats/routers', 'formats/openconfig'],
              message: THROUGH_LIBRARY,
            },
            {
              target: 'server/core',
              from: 'server',
              except: ['./core'],
              message: 'server/core/ is shared by the protocols, and imports nothing else of server/.',
            },
          ],
        },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Indexing within known bounds needs `!` under noUncheckedIndexedAccess.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
