// Rpcs and actions (RFC 8040 sections 3.6 and 4.4.2).
import type { Member } from '../../yang/codec/document.ts';
import { readXmlMembers } from '../../yang/codec/read-xml.ts';
import { readMembers } from '../../yang/codec/read.ts';
import { writeMembers } from '../../yang/codec/write.ts';
import type { Branch, Operation } from '../../yang/model.ts';
import { EMPTY_BRANCH } from '../../yang/tree/data.ts';
import { runInSlices, type Work } from '../../yang/work.ts';
import type { ServerEngine } from '../core/engine.ts';
import { fastPathOf } from '../core/operations/fast/fast-path.ts';
import { invoke, isQuestion, isSupported } from '../core/operations/invoke.ts';
import { noteXPathScope } from '../core/reading/filter/xpath-filter.ts';
import { inputOptions } from '../../library/messages/input.ts';
import type { Answer, Request, Resource } from '../http/resource.ts';
import { preconditionOf, revisionHeader, tagOfRunning } from './conditional.ts';
import { bodyOf, replyFormat, type Body, type Format } from './encodings.ts';

export function operationResource(engine: ServerEngine, operation: Operation): Resource {
  const { schema } = engine;
  const reading = inputOptions(engine, operation);
  // `invoke` refuses an unsupported one, which says more than any fault in its input.
  const readsInput = isSupported(operation);
  const fastPath = fastPathOf(engine, operation);

  function readInput({ bytes, encoding }: Body): Work<Member[]> {
    return encoding === 'xml'
      ? readXmlMembers(bytes, reading, undefined, { claims: noteXPathScope })
      : readMembers(bytes, encoding, reading);
  }

  async function byGeneralPath(
    { type, encoding }: Format,
    body: Body | undefined,
    request: Request,
  ): Promise<Answer> {
    const input = body && (await runInSlices(readInput(body), request.caller))[0];
    const given = (input?.data ?? EMPTY_BRANCH) as Branch;
    let headers: Answer['headers'];
    const data = await invoke(engine, request.caller, operation, given, {
      encoding,
      precondition: preconditionOf(request),
      entityTag: (revision) => tagOfRunning(engine, revision, request),
      onRevision: (revision) => (headers = revisionHeader(revision)),
    });
    if (data.every((child) => child === undefined)) return { status: 204, headers };
    const text = writeMembers([{ node: operation.output, data }], encoding, { schema });
    return { status: 200, headers, content: { type, text } };
  }

  function post(request: Request): Answer | Promise<Answer> {
    const format = replyFormat(request.headers);
    const body = readsInput ? bodyOf(request) : undefined;
    const answerWith = (text: string | Buffer[] | undefined): Answer | Promise<Answer> =>
      text === undefined
        ? byGeneralPath(format, body, request)
        : { status: 200, content: { type: format.type, text } };
    const isJson = body?.encoding === 'json' && format.encoding === 'json';
    const text = isJson ? fastPath?.(body.bytes, request.caller) : undefined;
    return text instanceof Promise ? text.then(answerWith) : answerWith(text);
  }

  return { methods: { POST: post }, onlyReads: isQuestion(operation) };
}
