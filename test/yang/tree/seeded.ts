import fc from 'fast-check';

/** The same choices for the same seed. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return {
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (items) => items[below(items.length)],
    sample: (arbitrary, numRuns) => fc.sample(arbitrary, { seed: below(2 ** 31), numRuns }),
  };
}
