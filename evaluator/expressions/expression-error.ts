/** An AS-path or community expression that is refused. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  /** Counts from 1 in the expression's text. */
  readonly position: number;

  constructor(cause: string, position: number, hint?: string) {
    super(`${cause} at position ${position}${hint === undefined ? '' : `; ${hint}`}`);
    this.position = position;
  }
}
