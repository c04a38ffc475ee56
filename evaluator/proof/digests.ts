// Digests of what the parts of a model mean. Equal parts have equal digests, whatever they are called and whichever
// configuration they are in, so that they can share their proofs.
import { createHash, hash } from 'node:crypto';
import { entryIn, memoizeWeakly } from '../../yang/memoize.ts';
import { Identity } from '../../yang/model.ts';
import { withCallees, type Chain, type Policy } from '../model/policy.ts';
import type { PrefixTrie } from '../model/prefix-trie.ts';
import { numberOf, sessionKey } from './part-numbers.ts';

/** Of plain data, which may hold tests, effects, sets of routes and policies. */
export function digestOf(part: unknown): string {
  return hash('sha256', JSON.stringify(part, meaningOf), 'base64');
}

export function chainDigest(chain: Chain): string {
  const { policies, acceptsByDefault, subroutineDefault, matchesModified, local } = chain;
  const address = policies.some((policy) => policyDigests(policy).usesAddress) ? local.address : undefined;
  const settings = [acceptsByDefault, subroutineDefault, matchesModified, local.as, address];
  return digestOf([policies.map((policy) => policyDigests(policy).whole), settings, sessionKey(chain)]);
}

interface PolicyDigests {
  readonly whole: string;
  /** Each covers a statement and those after it, but not that statement's own call. */
  readonly from: readonly string[];
  /** Whether the local router's address bears on it. */
  readonly usesAddress: boolean;
}

export const policyDigests = memoizeWeakly((policy: Policy): PolicyDigests => {
  const { statements, callees } = policy;
  const positions = new Map(statements.map(({ name }, position) => [name, position]));
  const from = new Array<string>(statements.length);
  let whole = '';
  for (let position = statements.length - 1; position >= 0; position--) {
    const { calls, conditions, actions, accepts, continuesAt, marker } = statements[position]!;
    const jump = continuesAt === undefined ? 0 : positions.get(continuesAt)! - position;
    whole = from[position] = digestOf([conditions, actions, accepts, jump, marker?.digest, whole]);
    if (calls !== undefined) whole = digestOf([whole, policyDigests(callees.get(calls)!).whole]);
  }
  const usesAddress = [...withCallees([policy])].some((one) =>
    one.statements.some(({ conditions, actions }) =>
      [...conditions, ...actions].some(({ kind }) => kind.startsWith('next-hop') || kind === 'address-in'),
    ),
  );
  return { whole, from, usesAddress };
});

/** These name a part, or repeat what another field says. */
const IMMATERIAL = new Set(['node', 'name', 'written', 'implied']);
const known = new WeakMap<object, string>();

function meaningOf(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (IMMATERIAL.has(key)) return undefined;
  if (typeof value === 'function') {
    // An expression's text says what its function does.
    return 'text' in this ? undefined : numberOf(value);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (value instanceof Identity) return value.text;
  if (value instanceof Set || value instanceof Map) return [...value.keys()];
  if (key === 'attribute') return (value as { name: string }).name;
  if ('rows' in value) return trieDigest(value as PrefixTrie);
  if ('statements' in value) return policyDigests(value as Policy).whole;
  if ('members' in value && 'path' in value) return entryIn(known, value, () => digestOf(value.members));
  return Object.getPrototypeOf(value) === Object.prototype ? value : numberOf(value);
}

export function trieDigest(trie: PrefixTrie): string {
  return entryIn(known, trie, () =>
    createHash('sha256')
      .update(JSON.stringify(trie.children?.map((child) => child && trieDigest(child)) ?? []))
      .update(trie.rows)
      .digest('base64'),
  );
}
