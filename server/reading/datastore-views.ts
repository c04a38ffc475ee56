/** What a read shows beyond the stored configuration. */
export interface DatastoreView {
  readonly state: boolean;
  /** Which unset defaults are shown: none, only a leaf or leaf-list that is itself asked for, or all in use. */
  readonly defaults: 'none' | 'target' | 'all';
  readonly isWritable: boolean;
}

export const OPERATIONAL: DatastoreView = { state: true, defaults: 'all', isWritable: false };

/** By the name of their identity in ietf-datastores (RFC 8342 section 5). */
export const DATASTORES: ReadonlyMap<string, DatastoreView> = new Map([
  ['running', { state: false, defaults: 'none', isWritable: true }],
  ['intended', { state: false, defaults: 'none', isWritable: false }],
  ['operational', OPERATIONAL],
]);
