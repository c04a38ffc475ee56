import type { Entry } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import type { View } from '../../yang/tree/view.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Remark } from './rule.ts';

const MOST_IN_ONE_SET = 100;

/** Reports the members of a set of which `complain` has something to say, up to a bound. It knows their type. */
export function* checkMembers(
  set: View,
  listPath: string,
  report: (remark: Remark) => void,
  complain: (member: never) => (() => string) | undefined,
): Work<void> {
  const list = set.child(listPath);
  const found: { member: Entry; message: string }[] = [];
  let more = 0;
  for (const member of (list.data as Entries<Entry> | undefined)?.toArray() ?? []) {
    const describe = complain(member as never);
    if (describe && found.length < MOST_IN_ONE_SET) found.push({ member, message: describe() });
    else if (describe) more++;
    if (shouldPause()) yield;
  }
  if (more > 0) found.at(-1)!.message += ` The set has ${more} more like this.`;
  for (const { member, message } of found)
    report({ path: list.entry(member)!.path, message, basis: [set.path] });
}
