import { RtpolError, type ErrorTag, type Problem } from '../../yang/errors.ts';

/** A refusal whose status does not follow from its error-tag. */
export class HttpError extends RtpolError {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    status: number,
    tag: ErrorTag,
    message: string,
    { headers = {}, ...details }: Partial<Problem> & { headers?: Record<string, string> } = {},
  ) {
    super({ type: 'protocol', tag, message, ...details });
    this.status = status;
    this.headers = headers;
  }
}
