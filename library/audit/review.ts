// An audit as people get it: without what is waived or known, with the lines of the files, and grouped by cause.
import { audit, type Audit } from '../jobs/audit.ts';
import type { Baseline } from './baseline.ts';
import { bindIntent } from './bind-intent.ts';
import { causesOf, type Cause } from './causes.ts';
import type { Network } from './network.ts';
import { Places } from './places.ts';
import type { WrittenIntent } from './read-intent.ts';
import type { Finding } from './report.ts';
import { applyWaivers, type Unread, type Waivable, type Waiver } from './waivers.ts';

export type { Unread, Waiver };

/** Its `findings` and `undecided` are those that are left. */
export interface Review extends Audit {
  /** The routers that were not read, and are not waived. */
  readonly unread: readonly Unread[];
  readonly waived: readonly { readonly subject: Waivable; readonly waiver: Waiver }[];
  readonly expired: readonly Waiver[];
  /** The findings that the baseline has too. */
  readonly known: readonly Finding[];
  readonly hasIntent: boolean;
  readonly places: Places;
  /** Of the findings, the worst first. */
  readonly causes: readonly Cause[];
  /** `undecided` also if no external session was checked. Advice is no finding here. */
  readonly answer: 'proved' | 'found' | 'undecided';
}

export interface ReviewOptions {
  readonly intent?: WrittenIntent | undefined;
  readonly baseline?: Baseline | undefined;
  readonly onNotice?: ((notice: string) => void) | undefined;
  /** Hears how much of the work is done, from 0 to 1. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

/** Throws if the intent does not fit the network. */
export function auditNetwork(
  network: Network,
  { intent, baseline, onNotice, onProgress }: ReviewOptions = {},
): Review {
  const whole = audit(network, bindIntent(network, intent, onNotice), onProgress);
  const { waived, expired } = applyWaivers(whole, intent ?? { file: '', waivers: [] });
  const unwaived = <Subject extends Waivable>(subjects: readonly Subject[]): Subject[] =>
    subjects.filter((subject) => !waived.has(subject));
  const [findings, known]: [Finding[], Finding[]] = [[], []];
  for (const finding of unwaived(whole.findings)) {
    const fresh = baseline ? baseline.newIn(finding) : finding;
    (fresh ? findings : known).push(fresh ?? finding);
  }
  const [undecided, unread] = [unwaived(whole.undecided), unwaived(whole.network.unread)];
  const places = new Places(whole);
  const isOpen = undecided.length + unread.length > 0 || !hasExternalSession(whole);
  const isFaulty = findings.some(({ severity }) => severity !== 'advice');
  return {
    ...whole,
    findings,
    undecided,
    unread,
    waived: Array.from(waived, ([subject, waiver]) => ({ subject, waiver })),
    expired,
    known,
    hasIntent: intent !== undefined,
    places,
    causes: causesOf(findings, whole.rules, places),
    answer: isFaulty ? 'found' : isOpen ? 'undecided' : 'proved',
  };
}

export const NO_EXTERNAL_SESSION = 'No external BGP session was found, so none of the checks ran.';

export function hasExternalSession({ neighbors }: Audit): boolean {
  return neighbors.some(({ type }) => type === 'external');
}
