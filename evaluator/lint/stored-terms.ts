import type { Branch } from '../../yang/tree/data.ts';
import type { View } from '../../yang/tree/view.ts';
import { BGP_POLICY } from '../bgp/extension.ts';
import { isStored } from '../compile/compile-statement.ts';
import type { Term } from '../compile/vocabulary.ts';
import { GENERIC_POLICY } from '../generic/extension.ts';

const BUILT_IN = new Set<unknown>(
  [GENERIC_POLICY, BGP_POLICY].flatMap(({ conditions, actions }) => [
    ...Object.values(conditions!),
    ...Object.values(actions!),
  ]),
);

/** The statement's nodes for these terms. Undefined if one is an extension's, which may do anything. */
export function storedTerms(statement: View, terms: readonly Term<unknown>[]): View[] | undefined {
  const stored = terms.filter(({ way }) => isStored(statement.data as Branch, way));
  if (!stored.every(({ compile }) => BUILT_IN.has(compile))) return undefined;
  return stored.map(({ way }) => way.reduce((view, node) => view.at(node), statement));
}
