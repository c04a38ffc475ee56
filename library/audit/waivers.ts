// Sets aside the findings and open questions that the intent waives.
import { refuseAt } from '../../formats/documents/loose-tree.ts';
import { ProblemList } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import type { Audit } from '../jobs/audit.ts';
import { MOST_ERRORS, Selection } from './bind-intent.ts';
import type { Network } from './network.ts';
import { inFile, type WrittenIntent } from './read-intent.ts';
import type { Finding, OpenQuestion } from './report.ts';

export interface Waiver {
  readonly reason: string;
  /** The last day on which it holds, as 2027-06-30. */
  readonly until: string | undefined;
  readonly file: string;
  readonly line: number | undefined;
}

export type Unread = Network['unread'][number];
export type Waivable = Finding | OpenQuestion | Unread;

/** Throws if a waiver that has not expired waives nothing. */
export function applyWaivers(
  { network, neighbors, findings, undecided }: Audit,
  { file, waivers }: Pick<WrittenIntent, 'file' | 'waivers'>,
): { waived: Map<Waivable, Waiver>; expired: Waiver[] } {
  const today = new Date().toISOString().slice(0, 10);
  const selection = new Selection(network, neighbors);
  const bySession = groupBy([...findings, ...undecided], ({ neighbor }) => neighbor);
  const [waived, expired] = [new Map<Waivable, Waiver>(), [] as Waiver[]];
  const problems = new ProblemList(MOST_ERRORS);
  inFile(file, () => {
    for (const written of waivers) {
      const { checks, direction, leaves, reason, until, line } = written;
      const waiver = { reason, until, file, line };
      if (until !== undefined && until < today) {
        expired.push(waiver);
        continue;
      }
      problems.attempt(() => {
        const subjects = selection
          .allOf(written)
          .flatMap((neighbor) => bySession.get(neighbor) ?? [])
          .filter((one) => checks.length === 0 || checks.includes(one.rule.name))
          .filter((one) => direction === undefined || one.direction === direction);
        const unread = selection.unreadIn(written);
        if (subjects.length + unread.length === 0 && !written.mayBeEmpty)
          refuseAt(
            written,
            'This waiver matches no finding, and nothing that is undecided. Correct or remove it.',
          );
        const isOfWholeRouters = checks.length === 0 && direction === undefined && leaves.size === 1;
        for (const subject of isOfWholeRouters ? [...subjects, ...unread] : subjects)
          if (!waived.has(subject)) waived.set(subject, waiver);
      });
    }
    problems.throwIfAny();
  });
  return { waived, expired };
}
