import { gapsOf } from '../../library/audit/causes.ts';
import type { Review } from '../../library/audit/review.ts';
import { counted, describeProblem } from '../../yang/errors.ts';
import { printableLines } from '../output.ts';

export function auditTable({ causes, undecided, unread, places, answer }: Review): string {
  return printableLines([
    ...causes.map(({ severity, rule, title, spots, members }) =>
      describeProblem({
        ...spots[0],
        message: `${severity} ${rule.name}: ${title}, ${counted(members.length, 'session')}`,
      }),
    ),
    ...unread.map(({ file, reason }) => describeProblem({ file, message: `undecided: ${reason}` })),
    ...gapsOf(undecided, places).map(({ spot, reason }) =>
      describeProblem({ ...spot, message: `undecided: ${reason}` }),
    ),
    answer,
  ]);
}
