import type { Check } from './check.ts';

export const NO_PREFIX_LIMIT: Check = {
  kind: 'setting',
  name: 'no-prefix-limit',
  severity: 'advice',
  finds: 'The session has no prefix limit',
  why: 'A limit stops the leak of a whole table, whatever the filters miss (RFC 7454).',
  remedy: 'Set a limit somewhat above what the neighbor announces.',
  appliesTo: ({ role }) => role !== 'provider',
  isFaulty: ({ session }) => session?.prefixLimit === undefined,
};
