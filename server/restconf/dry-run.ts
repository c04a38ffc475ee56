import { quote } from '../../yang/errors.ts';
import { HttpError } from '../http/http-error.ts';
import type { Request } from '../http/resource.ts';

export const DRY_RUN = 'dry-run';

/** A value such as `false` is refused, as either reading of it could do harm. */
export function isDryRun({ query }: Pick<Request, 'query'>): boolean {
  const value = query.get(DRY_RUN);
  if (value === undefined || value === '' || value === 'true') return value !== undefined;
  throw new HttpError(
    400,
    'invalid-value',
    `"${DRY_RUN}" takes no value, not ${quote(value)}. Leave it out to make the change.`,
  );
}
