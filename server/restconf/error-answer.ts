// RFC 8040 section 7.
import type { IncomingHttpHeaders } from 'node:http';
import { OUTCOME_UNKNOWN, STORAGE_UNAVAILABLE } from '../../datastore/storage/store.ts';
import type { Encoding } from '../../yang/codec/document.ts';
import { writeMembers } from '../../yang/codec/write.ts';
import type { ErrorTag, Problem, RtpolError } from '../../yang/errors.ts';
import { InstanceIdentifier, type Schema } from '../../yang/model.ts';
import { buildBranch, type Plain } from '../../yang/tree/build.ts';
import { formatPath, withShortKeys } from '../../yang/tree/path.ts';
import { errorInfo, errorMessage } from '../core/error-info.ts';
import { SERVER_BUSY } from '../core/memory-budget.ts';
import { CURSOR_NOT_FOUND, OFFSET_OUT_OF_RANGE } from '../core/reading/page.ts';
import { HttpError } from '../http/http-error.ts';
import type { Answer } from '../http/resource.ts';
import { errorFormat } from './encodings.ts';

/** Where the RFC gives a tag several statuses, an HttpError picks one of the others. */
const STATUSES: Record<ErrorTag, number> = {
  'in-use': 409,
  'invalid-value': 400,
  'too-big': 413,
  'missing-attribute': 400,
  'bad-attribute': 400,
  'unknown-attribute': 400,
  'missing-element': 400,
  'bad-element': 400,
  'unknown-element': 400,
  'unknown-namespace': 400,
  'access-denied': 403,
  'lock-denied': 409,
  'resource-denied': 409,
  'rollback-failed': 500,
  'data-exists': 409,
  'data-missing': 409,
  'operation-not-supported': 501,
  'operation-failed': 412,
  'malformed-message': 400,
};

const RETRY_SOON = { 'retry-after': '5' };

export function errorAnswer(schema: Schema, error: RtpolError, requestHeaders: IncomingHttpHeaders): Answer {
  const { type, encoding } = errorFormat(requestHeaders);
  const node = schema.templates.get('ietf-restconf:errors')!;
  const data = buildBranch(node, errorsOf(error, encoding));
  const content = { type, text: writeMembers([{ node, data }], encoding, { schema }) };
  const status = statusOf(error);
  if (error instanceof HttpError) return { status, headers: error.headers, content, error };
  return { status, ...(error.problems[0].appTag === SERVER_BUSY && { headers: RETRY_SOON }), content, error };
}

/** The HTTP status of an error, which follows from its first problem. */
export function statusOf(error: RtpolError): number {
  if (error instanceof HttpError) return error.status;
  const { tag, appTag } = error.problems[0];
  if (appTag === OFFSET_OUT_OF_RANGE) return 416;
  if (appTag === CURSOR_NOT_FOUND) return 404;
  // A 412 would tell the client that nothing has changed.
  if (tag === 'operation-failed' && appTag === OUTCOME_UNKNOWN) return 504;
  const mayPassLater = appTag === STORAGE_UNAVAILABLE || appTag === SERVER_BUSY;
  return tag === 'resource-denied' && mayPassLater ? 503 : STATUSES[tag];
}

/** The content of an `errors` container. */
export function errorsOf({ problems }: RtpolError, encoding: Encoding): Plain {
  return { error: problems.map((problem) => errorEntry(problem, encoding)) };
}

function errorEntry(problem: Problem, encoding: Encoding): Plain {
  const { type, tag, appTag, info } = problem;
  const path = problem.path && withShortKeys(problem.path);
  return {
    'error-type': type ?? 'application',
    'error-tag': tag,
    'error-app-tag': appTag,
    'error-path': path?.length ? new InstanceIdentifier(path, formatPath(path)) : undefined,
    'error-message': errorMessage(problem),
    'error-info': info && errorInfo(info, encoding),
  };
}
