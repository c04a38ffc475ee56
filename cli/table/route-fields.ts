// A route's attributes as cells of a row.
import { joinValues, type Route, type RouteField } from '../../library/routes.ts';
import type { Value } from '../../yang/model.ts';
import { csvCell } from '../output.ts';

/** Neighbouring routes mostly share attributes, so the last text is kept. An absent attribute gives ''. */
export function fieldWriter(
  { held, values }: RouteField,
  write: (values: readonly Value[]) => string,
): (route: Route) => string {
  let last: unknown;
  let text = '';
  return (route) => {
    const attribute = held(route);
    if (attribute === last) return text;
    last = attribute;
    const present = values(route);
    return (text = present.length > 0 ? write(present) : '');
  };
}

/** Writes a CSV cell for each attribute. */
export function csvCellsWriter(fields: readonly RouteField[]): (route: Route) => string {
  const cells = fields.map((field) => fieldWriter(field, (values) => csvCell(joinValues(values))));
  return (route) => cells.map((cell) => cell(route)).join(',');
}
