import { defineConfig } from 'vitest/config';

/** These mock modules or watch the heap. The others share what they import, which halves the time. */
const ISOLATED = ['test/yang/validation/incremental.test.ts', 'test/evaluator/memory.test.ts'];
/** These variables ask for more random cases, which may take any time. */
const isEnlarged = Object.keys(process.env).some((name) =>
  /^RTPOL_\w+_(?:SCALE|RUNS|CHAINS|PREFIXES|SEED)$/.test(name),
);
/** They only end a test that hangs, and are far beyond what a busy machine needs. No test sets its own. */
const timeouts = {
  testTimeout: isEnlarged ? 0 : 600_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 300_000 } },
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...timeouts,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ISOLATED,
          isolate: false,
        },
      },
      { test: { ...timeouts, name: 'isolated', include: ISOLATED } },
    ],
  },
});
