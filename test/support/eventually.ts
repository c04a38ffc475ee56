import { vi } from 'vitest';

/** Tries a check until it passes. `vi.waitFor` alone gives up after a second, which a busy machine can exceed. */
export const eventually = (check, interval = 20) => vi.waitFor(check, { timeout: 300_000, interval });
