import { setImmediate } from 'node:timers/promises';
import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { CHUNK_LENGTH, type Chunks } from '../../yang/codec/document.ts';
import { XmlScanner, type XmlElement } from '../../yang/codec/xml-scanner.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Operation } from '../../yang/model.ts';
import { runInSlices } from '../../yang/work.ts';
import type { Caller } from '../core/auth/accounts.ts';
import { sessionEnd, sessionStart, type TerminationReason } from '../core/events/base-notifications.ts';
import type { Subscription } from '../core/events/subscription.ts';
import { writeNotification } from '../core/events/write-notification.ts';
import type { Claim } from '../core/memory-budget.ts';
import { nameOf } from '../core/operations/invoke.ts';
import { noteRefusal } from '../core/refusals.ts';
import { answer, isWrite, onlyReads } from './answer.ts';
import { increment, newCounters, type Counters, type NetconfContext, type OpenSession } from './context.ts';
import { readInput } from './data/read-input.ts';
import type { Framing } from './framing.ts';
import { readHello, writeHello } from './hello.ts';
import { messagesOf, type Message } from './inbox.ts';
import { Outbox } from './outbox.ts';
import { closeRpc, openOperation, openRpc } from './read-rpc.ts';
import type { Transport } from './transport.ts';
import { rpcErrors, withAsciiText, writeReply } from './write-reply.ts';

/** One NETCONF session, from hello to its end. It answers requests one at a time (RFC 6241 section 4.5). */
export class Session implements OpenSession {
  readonly id: number;
  readonly context: NetconfContext;
  readonly caller: Caller & { readonly sessionId: number };
  readonly loginTime = new Date().toISOString();
  readonly counters = newCounters();
  subscription: Subscription | undefined;
  readonly #transport: Transport;
  readonly #outbox: Outbox;
  readonly #ending = new AbortController();
  #framing: Framing = 'marked';
  #phase: 'hello' | 'open' | 'leaving' | 'ended' = 'hello';
  #isNotifying = false;
  /** The request under way. Its operation is known once its whole message has come. */
  #request: { readonly claim: Claim; operation?: Operation } | undefined;

  constructor(context: NetconfContext, id: number, caller: Caller, transport: Transport) {
    this.context = context;
    this.id = id;
    const pause = (): Promise<unknown> => this.#request!.claim.pause();
    this.caller = { ...caller, sessionId: id, signal: this.#ending.signal, pause };
    this.#transport = transport;
    this.#outbox = new Outbox(transport, context.requestTimeout * 1000);
  }

  /** Resolves when the session is over and holds nothing. It never rejects. */
  async run(helloMilliseconds: number): Promise<void> {
    const { engine, events, log, sessions, statistics, capabilities } = this.context;
    sessions.set(this.id, this);
    increment(statistics, 'in-sessions');
    events.publish(sessionStart(engine.schema, this.caller));
    log.info(this.#logged, 'A NETCONF session started');
    this.#transport.onClose(() => void this.end('dropped'));
    const timer = setTimeout(() => {
      if (this.#phase === 'hello') void this.end('timeout');
    }, helloMilliseconds);
    try {
      await this.#outbox.send([writeHello(capabilities, this.id)], 'marked');
      await this.#readMessages();
      await this.end(this.#phase === 'leaving' ? 'closed' : 'dropped');
    } catch (error) {
      await this.#abandon(error);
    }
    clearTimeout(timer);
    // A request that was under way at the end may have taken a lock since.
    await this.#release();
  }

  leave(): Promise<void> {
    if (this.#phase === 'open') this.#phase = 'leaving';
    return this.#release();
  }

  async end(reason: TerminationReason, killedBy?: number): Promise<void> {
    if (this.#hasEnded()) return;
    this.#phase = 'ended';
    // A write that is queued or being checked must not be stored later (RFC 6241 section 7.9).
    this.#ending.abort(new RtpolError({ tag: 'operation-failed', message: 'The session has ended.' }));
    const { engine, events, log, sessions, statistics } = this.context;
    sessions.delete(this.id);
    if (reason === 'bad-hello') increment(statistics, 'in-bad-hellos');
    else if (reason !== 'closed' && reason !== 'killed') increment(statistics, 'dropped-sessions');
    this.#transport.close(reason === 'closed');
    await this.#release();
    events.publish(sessionEnd(engine.schema, this.caller, reason, killedBy));
    log.info({ ...this.#logged, reason }, 'A NETCONF session ended');
  }

  async #readMessages(): Promise<void> {
    const onStall = (): void => void this.end('timeout');
    for await (const message of messagesOf(
      this.#transport.input,
      this.context,
      () => this.#framing,
      onStall,
      () => this.#isWriting(),
    )) {
      if (this.#hasEnded()) return;
      this.#request = { claim: message.claim };
      await (this.#phase === 'hello' ? this.#takeHello(message) : this.#takeRpc(message));
      this.#request = undefined;
      if (this.#phase === 'leaving' || this.#hasEnded()) return;
      if (this.subscription && !this.#isNotifying) void this.#notify(this.subscription);
      // Requests that were sent together must not keep other clients waiting.
      await setImmediate();
    }
  }

  async #takeHello({ bytes, refusal }: Message): Promise<void> {
    if (refusal) throw refusal;
    this.#framing = await runInSlices(readHello(this.#scan(bytes)), this.caller);
    if (!this.#hasEnded()) this.#phase = 'open';
  }

  async #takeRpc({ bytes, refusal: noRoom, claim }: Message): Promise<void> {
    const { engine, requestTimeout } = this.context;
    let rpc: XmlElement | undefined;
    let content: Iterable<string> | undefined;
    let isRead = false as boolean;
    const attempt = async (): Promise<Chunks | undefined> => {
      // The start of a message may end within a character.
      const xml = this.#scan(noRoom ? Buffer.from(bytes.toString()) : bytes);
      rpc = openRpc(xml);
      if (noRoom) throw noRoom;
      const { operation, element } = openOperation(engine.schema, xml, rpc);
      const request = this.#request!;
      const isFirst = !request.operation;
      request.operation = operation;
      if (isFirst) await claim.admit(requestTimeout * 1000);
      const input = await runInSlices(readInput(engine, operation, xml, element), this.caller);
      closeRpc(xml);
      this.#ending.signal.throwIfAborted();
      if (!isRead) this.#count('in-rpcs');
      isRead = true;
      return answer(this, operation, input);
    };
    try {
      const chunks = await claim.withRetry(attempt(), attempt);
      content = chunks && withStartBuffered(chunks, claim);
      engine.metrics.netconfRequests.ok++;
    } catch (error) {
      if (this.#hasEnded()) return;
      const refusal = noRoom ?? this.#refusalOf(claim.explain(error));
      if (!isRead) this.#count(refusal.problems[0].type === 'rpc' ? 'in-bad-rpcs' : 'in-rpcs');
      content = this.#errors(refusal);
    }
    await this.#outbox.send(writeReply(rpc, content, this.#isNotifying), this.#framing);
  }

  async #notify(subscription: Subscription): Promise<void> {
    this.#isNotifying = true;
    try {
      for await (const notification of subscription) {
        this.#count('out-notifications');
        const xml = writeNotification(this.context.engine.schema, notification, 'xml');
        await this.#outbox.send([withAsciiText(xml)], this.#framing);
      }
    } catch (error) {
      // RFC 5277 has no message for this, and a silent subscription would pass for a quiet server.
      this.context.log.warn({ ...this.#logged, err: error }, 'A NETCONF subscription failed');
      await this.end('other');
    }
    this.subscription = undefined;
    this.#isNotifying = false;
  }

  /** After a bad hello or bad framing, nothing says where the next message starts (RFC 6242 section 4.2). */
  async #abandon(error: unknown): Promise<void> {
    if (this.#hasEnded()) return;
    const isHello = this.#phase === 'hello';
    const refusal = this.#refusalOf(error);
    this.context.log.warn({ ...this.#logged, cause: refusal.message }, 'A NETCONF session cannot go on');
    if (!isHello) {
      this.#count('in-bad-rpcs');
      await this.#release();
      await this.#outbox
        .send(writeReply(undefined, this.#errors(refusal)), this.#framing)
        .catch(() => undefined);
    }
    await this.end(isHello ? 'bad-hello' : 'other');
  }

  #isWriting(): boolean {
    const operation = this.#request?.operation;
    if (operation && onlyReads(operation)) return false;
    return this.context.engine.accessControl.accessOf(this.caller).mayWriteAnything();
  }

  #release(): Promise<void> {
    this.subscription?.close();
    return this.context.engine.transactions.endSession(this.caller);
  }

  #scan(message: Buffer): XmlScanner {
    return new XmlScanner(toUtf8(message, 'utf-8'), this.context.engine.limits.maxNesting);
  }

  #refusalOf(error: unknown): RtpolError {
    if (error instanceof RtpolError) return error;
    this.context.log.error({ ...this.#logged, err: error }, 'A request failed');
    return new RtpolError({ tag: 'operation-failed', message: 'The server failed. Its log has the cause.' });
  }

  #errors(refusal: RtpolError): string[] {
    const { engine, log } = this.context;
    const operation = this.#request?.operation;
    const write =
      operation && isWrite(operation) ? { author: this.caller, request: nameOf(operation) } : undefined;
    noteRefusal(engine.metrics, log, refusal, write);
    engine.metrics.netconfRequests.error++;
    this.#count('out-rpc-errors');
    return rpcErrors(refusal, this.#framing);
  }

  #count(name: keyof Counters): void {
    increment(this.counters, name);
    increment(this.context.statistics, name);
  }

  #hasEnded(): boolean {
    return this.#phase === 'ended';
  }

  get #logged(): object {
    return { session: this.id, user: this.caller.user, address: this.caller.address };
  }
}

/** Produces the start of a reply before sending, so that a long one can still be refused for memory. */
function withStartBuffered(chunks: Chunks, claim: Claim): Iterable<string> {
  let start = '';
  while (start.length < CHUNK_LENGTH) {
    const { done, value } = chunks.next();
    if (done) return [start];
    start += value;
  }
  claim.beginLongReply();
  return (function* () {
    yield start;
    yield* chunks;
  })();
}
