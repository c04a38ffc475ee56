import { randomBytes } from 'node:crypto';
import type { TreeChange } from '../yang/tree/changes.ts';
import { EMPTY_BRANCH, type Branch } from '../yang/tree/data.ts';
import { uniformStamps, type Stamps } from './stamps.ts';

/** The content of a datastore at one moment. */
export interface Version {
  /** Tells this run of versions from any other that has the same numbers. */
  readonly lineage: string;
  /** Counts changes. An empty <running> starts at 0. */
  readonly number: number;
  readonly tree: Branch;
  readonly stamps: Stamps;
}

/** A valid configuration, and what was compiled from it. */
export interface Snapshot<Compiled> {
  readonly tree: Branch;
  readonly compiled: Compiled;
}

/** A version of <running>. */
export interface KeptRevision extends Version {
  readonly time: Date;
  readonly user: string | undefined;
  /** While a confirmed commit awaits its confirmation: the tree to go back to. */
  readonly fallback: Branch | undefined;
}

export type Revision<Compiled> = KeptRevision & Snapshot<Compiled>;

export interface Author {
  readonly user: string | undefined;
  readonly address?: string | undefined;
  /** Of a NETCONF session. */
  readonly sessionId?: number | undefined;
}

export interface Commit<Compiled> {
  readonly before: Revision<Compiled>;
  readonly after: Revision<Compiled>;
  /** Absent when the server itself commits. */
  readonly author: Author | undefined;
  readonly changes: readonly TreeChange[];
  /** From the start of its turn, so without the wait for other commits. */
  readonly milliseconds: number;
}

export function newLineage(): string {
  return randomBytes(8).toString('hex');
}

/** The same everywhere, so it needs no lineage of its own. The first commit begins one. */
export function emptyRevision(): KeptRevision {
  const time = new Date();
  const stamps = uniformStamps({ revision: 0, time: time.getTime() });
  return {
    lineage: 'empty',
    number: 0,
    tree: EMPTY_BRANCH,
    stamps,
    time,
    user: undefined,
    fallback: undefined,
  };
}
