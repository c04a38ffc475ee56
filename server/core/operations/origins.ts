// rtpol:origins: where policies and sets stand in the routers' text of the --load files, and what that calls them.
import { setsOf } from '../../../evaluator/model/read-model.ts';
import { BUILT_IN_SETS } from '../../../evaluator/model/set-kinds.ts';
import type { Branch, DataPath } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { draftOf } from './configurations.ts';
import type { Invocation } from './operation.ts';

/** What the caller may not read in full is left out, just as what does not exist. */
export function* originsOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const { compiled, origins } = yield* draftOf(engine, input.child('datastore'));
  if (!origins?.hasRouterText) return buildBranch(output, {});
  const originOf = (path: DataPath): Plain | undefined => {
    const origin = access.canReadAll(path) ? origins.inRouterText(path) : undefined;
    return origin && { file: origin.file, line: origin.line, 'written-name': origin.written?.name };
  };
  const names = new Set(input.child('name').values as readonly string[]);
  const policy: Plain[] = [];
  for (const name of names) {
    const definition = compiled.model.policies.get(name);
    const statement: Plain[] = [];
    for (const { name, path } of definition?.statements ?? []) {
      if (shouldPause()) yield;
      const origin = originOf(path);
      if (origin)
        statement.push({ name, ...origin, implied: origins.inRouterText(path)!.isImplied || undefined });
    }
    const origin = definition && originOf(definition.path);
    const isPart = origin && origins.inRouterText(definition.path)!.written?.isPartOfCaller;
    if (origin ?? statement.length > 0) policy.push({ name, ...origin, 'part-of-caller': isPart, statement });
  }
  const set: Plain[] = [];
  for (const kind of BUILT_IN_SETS) {
    if (shouldPause()) yield;
    for (const { name, path } of setsOf(compiled.model, kind)) {
      const origin = names.has(name) ? originOf(path) : undefined;
      if (origin) set.push({ name, ...origin });
    }
  }
  return buildBranch(output, { policy, set });
}
