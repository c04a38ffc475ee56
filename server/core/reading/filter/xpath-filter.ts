import type { ReadChild } from '../../../../yang/codec/read-xml.ts';
import type { Namespaces } from '../../../../yang/codec/xml-scanner.ts';
import { RtpolError } from '../../../../yang/errors.ts';
import type { Branch, Entry, PathStep, Schema } from '../../../../yang/model.ts';
import { isCollection } from '../../../../yang/tree/data.ts';
import type { Instance } from '../../../../yang/tree/instance.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { rootInstance, selectNodes } from '../../../../yang/xpath/evaluate-xpath.ts';
import { userExpression } from '../../../../yang/xpath/parse-xpath.ts';
import { XPathError } from '../../../../yang/xpath/term.ts';
import { SelectedNodes } from './selected-nodes.ts';

/** XPath evaluation does not yield to other requests, so this bounds how long it holds them up. */
const MAX_STEPS = 250_000;

const scopes = new WeakMap<Branch, Namespaces>();

/** A `claims` hook for the XML reader. It notes the prefixes in scope on an `xpath-filter`, which its value does not keep. */
export function noteXPathScope({ node, element }: ReadChild, input: Branch): boolean {
  if (node.name === 'xpath-filter') scopes.set(input, element.namespaces);
  return false;
}

/** Undefined for an input in JSON, whose prefixes are the names of modules. */
export function xpathFilterNamespaces(input: Branch): Namespaces | undefined {
  return scopes.get(input);
}

/** What an XPath filter selects in a datastore (RFC 6241 section 8.9). */
export function* selectByXPath(
  schema: Schema,
  text: string,
  namespaces: Namespaces | undefined,
  tree: Branch,
): Work<SelectedNodes> {
  const selection = new SelectedNodes();
  for (const instance of select(schema, text, namespaces, tree)) {
    // XPath also sees the defaults that the reply leaves out.
    if (!instance.parent || (instance.parent.data as Branch)[instance.schema.slot] !== undefined)
      selection.add(stepsTo(instance));
    if (shouldPause()) yield;
  }
  return selection;
}

function select(schema: Schema, text: string, namespaces: Namespaces | undefined, tree: Branch): Instance[] {
  try {
    return selectNodes(userExpression(schema, text, namespaces), rootInstance(schema, tree), {
      maxSteps: MAX_STEPS,
    });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    throw new RtpolError({
      type: 'protocol',
      tag: 'invalid-value',
      message: `In the XPath filter: ${error.message}.`,
    });
  }
}

/** Unlike an instance's path, these name even an entry without keys by the entry itself. */
function stepsTo({ parent, schema: node, data }: Instance): PathStep[] {
  return parent ? [...stepsTo(parent), isCollection(node) ? { node, key: data as Entry } : { node }] : [];
}
