import {
  differingAttributes,
  differOnlyInPrefix,
  joinValues,
  type RouteField,
} from '../../library/routes.ts';
import type { ComparedRoute } from '../../library/jobs/compare.ts';
import type { Outcome } from '../eval/outcome.ts';
import { alikeOutcomes } from '../table/per-run.ts';

export type Difference = ComparedRoute<Outcome>;

export function alikeDifferences(one: Difference, other: Difference): boolean {
  return (
    differOnlyInPrefix(one.route, other.route) &&
    alikeOutcomes(one.before, other.before) &&
    alikeOutcomes(one.after, other.after)
  );
}

/** Such as `local-pref 100 -> 200`. Empty unless both sides accept the route. */
export function changedAttributes({ before, after }: Difference, fields: readonly RouteField[]): string {
  if (!before.accepted || !after.accepted) return '';
  const names = differingAttributes(before.route, after.route);
  return fields
    .filter(({ name }) => names.includes(name))
    .map(({ name, values }) => {
      const [from, to] = [before, after].map(({ route }) => joinValues(values(route)) || '(none)');
      return `${name} ${from} -> ${to}`;
    })
    .join(', ');
}
