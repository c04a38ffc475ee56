// Tells another model's data, which is skipped, from a misspelt name, which is an error.
import { distance } from 'fastest-levenshtein';
import { quote } from '../../yang/errors.ts';
import type { Module, Schema } from '../../yang/model.ts';
import { refuseAt, type LooseNode } from './loose-tree.ts';

const MOST_TYPOS = 2;
/** Policy only names interfaces, so what other modules add to them bears on no verdict. */
export const INTERFACES = 'ietf-interfaces';

export function moduleOf({ modules, modulesByNamespace }: Schema, origin: string): Module | undefined {
  return modules.get(origin) ?? modulesByNamespace.get(origin);
}

/** Whether it is a top-level node of a loaded module. */
export function isInSchema({ name, origin }: LooseNode, schema: Schema): boolean {
  return schema.root.childrenByName.has(`${moduleOf(schema, origin)?.name ?? ''}:${name}`);
}

/** Whatever is kept and unknown is refused by the reader of RFC 9067. */
export function withoutOtherModels(
  models: readonly LooseNode[],
  schema: Schema,
  notes: string[],
): LooseNode[] {
  const isLoaded = ({ origin }: LooseNode): boolean =>
    origin === '' || moduleOf(schema, origin)?.conformance === 'implemented';
  const isMisspelt = ({ name, origin }: LooseNode): boolean =>
    schema.root.children.some(
      ({ module, name: known }) =>
        distance(name, known) <= MOST_TYPOS &&
        (module.name === 'rtpol' ||
          [module.name, module.namespace].some((text) => distance(origin, text) <= MOST_TYPOS)),
    );
  const skipped = new Set<string>();
  const skips = (node: LooseNode): boolean => {
    if (isLoaded(node)) return false;
    skipped.add(`skipped ${quote(node.name)} of ${quote(node.origin)}, which is not loaded`);
    return true;
  };
  const withoutAugments = (node: LooseNode): LooseNode => ({
    ...node,
    children: node.children.filter((child) => !skips(child)).map(withoutAugments),
  });
  if (!models.some((node) => node.name === 'routing-policy' && isLoaded(node))) return [...models];
  const kept = models
    .filter((node) => isMisspelt(node) || !skips(node))
    .map((node) => (moduleOf(schema, node.origin)?.name === INTERFACES ? withoutAugments(node) : node));
  for (const note of skipped) notes.push(note);
  return kept;
}

/** OpenConfig's reader has no schema, and would skip these as other models. */
export function refuseMisspeltOpenConfig(models: readonly LooseNode[]): void {
  for (const node of models) {
    const meant = ['routing-policy', 'network-instances'].find(
      (name) => distance(node.name, name) <= MOST_TYPOS,
    );
    const isOfPolicy = /^(?:openconfig-|http:\/\/openconfig\.net\/yang\/)routing-policy$/.test(node.origin);
    if (meant === node.name || node.name === 'network-instance' || (!meant && !isOfPolicy)) continue;
    const advice = meant
      ? `Did you mean "${meant}"?`
      : 'A document starts at a set, a policy, or above them.';
    refuseAt(node, `Unknown node ${quote(node.name)}. ${advice}`, 'unknown-element');
  }
}
