/** With no variables, the type of every term is known before it is evaluated. */
export type TermType = 'nodes' | 'string' | 'number' | 'boolean';

export interface Signature {
  readonly result: TermType;
  readonly min: number;
  readonly max: number;
  /** The first argument must be a node-set. Any other argument is converted. */
  readonly takesNodes?: true;
  /** Without an argument, it takes the context node. */
  readonly defaultsToSelf?: true;
}

const OF_SELF = { min: 0, max: 1, defaultsToSelf: true } as const;

/** XPath 1.0 section 4, then RFC 7950 section 10. */
export const SIGNATURES = {
  last: { result: 'number', min: 0, max: 0 },
  position: { result: 'number', min: 0, max: 0 },
  count: { result: 'number', min: 1, max: 1, takesNodes: true },
  id: { result: 'nodes', min: 1, max: 1 },
  'local-name': { result: 'string', ...OF_SELF, takesNodes: true },
  'namespace-uri': { result: 'string', ...OF_SELF, takesNodes: true },
  name: { result: 'string', ...OF_SELF, takesNodes: true },
  string: { result: 'string', ...OF_SELF },
  concat: { result: 'string', min: 2, max: Infinity },
  'starts-with': { result: 'boolean', min: 2, max: 2 },
  contains: { result: 'boolean', min: 2, max: 2 },
  'substring-before': { result: 'string', min: 2, max: 2 },
  'substring-after': { result: 'string', min: 2, max: 2 },
  substring: { result: 'string', min: 2, max: 3 },
  'string-length': { result: 'number', ...OF_SELF },
  'normalize-space': { result: 'string', ...OF_SELF },
  translate: { result: 'string', min: 3, max: 3 },
  boolean: { result: 'boolean', min: 1, max: 1 },
  not: { result: 'boolean', min: 1, max: 1 },
  true: { result: 'boolean', min: 0, max: 0 },
  false: { result: 'boolean', min: 0, max: 0 },
  lang: { result: 'boolean', min: 1, max: 1 },
  number: { result: 'number', ...OF_SELF },
  sum: { result: 'number', min: 1, max: 1, takesNodes: true },
  floor: { result: 'number', min: 1, max: 1 },
  ceiling: { result: 'number', min: 1, max: 1 },
  round: { result: 'number', min: 1, max: 1 },

  current: { result: 'nodes', min: 0, max: 0 },
  're-match': { result: 'boolean', min: 2, max: 2 },
  deref: { result: 'nodes', min: 1, max: 1, takesNodes: true },
  'derived-from': { result: 'boolean', min: 2, max: 2, takesNodes: true },
  'derived-from-or-self': { result: 'boolean', min: 2, max: 2, takesNodes: true },
  'enum-value': { result: 'number', min: 1, max: 1, takesNodes: true },
  'bit-is-set': { result: 'boolean', min: 2, max: 2, takesNodes: true },
} as const satisfies Record<string, Signature>;

export type FunctionName = keyof typeof SIGNATURES;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(SIGNATURES, name);
}
