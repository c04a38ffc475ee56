import { lineage } from '../../schema/lineage.ts';
import type { ListSchema } from '../../schema/model.ts';
import type { Instance } from '../../tree/instance.ts';
import { valueText, type Value } from '../../types/value.ts';
import type { ProblemSink } from '../problem-sink.ts';

/** RFC 7950 sections 7.8.3 and 15.1. Defaults count, and an entry that lacks one of the leaves does not. */
export function checkUniques(parent: Instance, list: ListSchema, problems: ProblemSink): void {
  for (const leaves of list.uniques) {
    const ways = leaves.map((leaf) => lineage(leaf, list).map((node) => ({ node })));
    const seen = new Set<string>();
    for (const entry of parent.children(list)) {
      const found = ways.flatMap((way) => entry.follow(way) ?? []);
      if (found.length < leaves.length) continue;
      const combination = JSON.stringify(found.map(({ data }) => [typeof data, valueText(data as Value)]));
      if (!seen.has(combination)) {
        seen.add(combination);
        continue;
      }
      problems.add({
        tag: 'operation-failed',
        appTag: 'data-not-unique',
        message: `Another "${list.name}" entry has the same ${leaves.map(({ name }) => `"${name}"`).join(' and ')}.`,
        path: entry.path,
        info: { nonUnique: found.map(({ path }) => path) },
      });
    }
  }
}
