import type { Lockable } from '../../../datastore/locks.ts';
import type { Version } from '../../../datastore/revision.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../engine.ts';

/** What a read shows beyond the stored configuration. */
export interface DatastoreView {
  readonly state: boolean;
  /** Which unset defaults are shown: none, only a leaf or leaf-list that is itself asked for, or all in use. */
  readonly defaults: 'none' | 'target' | 'all';
  /** Whose configuration it shows. */
  readonly source: Lockable;
  readonly isWritable: boolean;
}

const MODULE = 'ietf-datastores:';

export const OPERATIONAL: DatastoreView = {
  state: true,
  defaults: 'all',
  source: 'running',
  isWritable: false,
};

/** By the name of their identity in ietf-datastores (RFC 8342 section 5). */
export const DATASTORES: ReadonlyMap<string, DatastoreView> = new Map([
  ['running', { state: false, defaults: 'none', source: 'running', isWritable: true }],
  ['candidate', { state: false, defaults: 'none', source: 'candidate', isWritable: true }],
  ['intended', { state: false, defaults: 'none', source: 'running', isWritable: false }],
  ['operational', OPERATIONAL],
]);

/** By an identity's text, such as `ietf-datastores:running`. */
export function datastoreNamed(identity: string): DatastoreView | undefined {
  return identity.startsWith(MODULE) ? DATASTORES.get(identity.slice(MODULE.length)) : undefined;
}

export function* currentVersion(
  { datastore, candidate }: ServerEngine,
  { source }: DatastoreView,
): Work<Version> {
  return source === 'candidate' ? yield* candidate.current() : datastore.current;
}
