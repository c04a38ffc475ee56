// An audit as people get it: without what is waived or known, with the lines of the files, and grouped by cause.
import type { Audit } from '../jobs/audit.ts';
import { causesOf, type Cause } from './causes.ts';
import type { Network } from './network.ts';
import { Places } from './places.ts';
import type { Finding, OpenQuestion } from './report.ts';

export interface Waiver {
  readonly reason: string;
  /** The last day on which it holds, as 2027-06-30. */
  readonly until: string | undefined;
  readonly file: string;
  readonly line: number | undefined;
}

export type Unread = Network['unread'][number];

/** Its `findings` and `undecided` are those that are left. */
export interface Review extends Audit {
  /** The routers that were not read, and are not waived. */
  readonly unread: readonly Unread[];
  readonly waived: readonly { readonly subject: Finding | OpenQuestion | Unread; readonly waiver: Waiver }[];
  readonly expired: readonly Waiver[];
  /** The findings that the baseline has too. */
  readonly known: readonly Finding[];
  readonly places: Places;
  /** Of the findings, the worst first. */
  readonly causes: readonly Cause[];
  /** `undecided` also if no external session was checked. Advice is no finding here. */
  readonly answer: 'proved' | 'found' | 'undecided';
}

export function review(audit: Audit): Review {
  const { findings, undecided, network } = audit;
  const { unread } = network;
  const places = new Places(audit);
  const isOpen = undecided.length + unread.length > 0 || !hasExternalSession(audit);
  const isFaulty = findings.some(({ severity }) => severity !== 'advice');
  return {
    ...audit,
    unread,
    waived: [],
    expired: [],
    known: [],
    places,
    causes: causesOf(findings, audit.rules, places),
    answer: isFaulty ? 'found' : isOpen ? 'undecided' : 'proved',
  };
}

export const NO_EXTERNAL_SESSION = 'No external BGP session was found, so no check ran.';

export function hasExternalSession({ neighbors }: Audit): boolean {
  return neighbors.some(({ type }) => type === 'external');
}
