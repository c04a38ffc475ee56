import type { CommitJson } from '../../library/messages/json-shapes.ts';
import { grouped } from '../../yang/errors.ts';
import { describeChange } from './formats.ts';

/** Each line of a comment stands behind a bar, so that none can pass for a change or a revision. */
export function historyTable(commits: readonly CommitJson[]): string[] {
  if (commits.length === 0) return ['No commits that you may read.'];
  return commits.flatMap(({ revision, time, user, comment, change = [], 'more-changes': more, ...rest }) => [
    [`Revision ${revision}`, time, user].filter(Boolean).join('  '),
    ...(comment?.trimEnd().split(/\r?\n/) ?? []).map((line) => `  | ${line}`.trimEnd()),
    ...change.map((one) => `  ${describeChange(one)}`),
    ...(more ? [`  and ${grouped(more)} more`] : []),
    ...(rest['changes-unknown']
      ? ['  Its changes are not known, as the revision before it is not kept.']
      : []),
  ]);
}
