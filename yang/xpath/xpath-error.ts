/** An expression that is malformed, or that cannot be evaluated. */
export class XPathError extends Error {
  override readonly name = 'XPathError';

  /** `offset` counts from 0 in the expression's text. */
  constructor(cause: string, offset?: number) {
    super(offset === undefined ? cause : `${cause} at character ${offset + 1}`);
  }
}
