// Calls rtpol's operations on a running server (RFC 8040 section 3.6).
import { STATUS_CODES } from 'node:http';
import type { Client, Dispatcher } from 'undici';
import { RtpolError } from '../../yang/errors.ts';

export interface Connection {
  readonly url: URL;
  readonly authorization: string | undefined;
  readonly tls: Readonly<Record<'ca' | 'cert' | 'key', Buffer | undefined>>;
}

interface ErrorJson {
  readonly 'error-tag'?: string;
  readonly 'error-app-tag'?: string;
  readonly 'error-path'?: string;
  readonly 'error-message'?: string;
}

interface Reply {
  readonly status: number;
  readonly bytes: Buffer;
  readonly entityTag: string;
}

interface ReplyJson {
  readonly 'rtpol:output'?: object;
  readonly 'ietf-restconf:errors'?: { readonly error?: readonly ErrorJson[] };
}

const ANSWERS = {
  search: ['none', 'found', 'undecided'],
  diff: ['same', 'different', 'undecided'],
  plan: ['unchanged', 'changed', 'refused'],
  apply: ['unchanged', 'changed'],
};

const JSON_TYPE = 'application/yang-data+json';
const COMMIT_EVENTS = ['netconf-config-change', 'netconf-confirmed-commit']
  .map((name) => `/ietf-netconf-notifications:${name}`)
  .join('|');
/** Three of the server's keep-alive comments. */
const SILENT_MILLISECONDS = 45_000;
const ROUTE_PATH = /^.*?[/:]route(?:\[(\d+)\])?(?=\/|$)/;
const CREDENTIALS_ADVICE = ' Check --user and the password, RTPOL_TOKEN, or --tls-cert.';

/** The first error of a server's reply, without its positions in the request, which the user never saw. */
export class ServerRefusal extends RtpolError {
  readonly status: number;
  /** All of the reply's errors. */
  readonly errors: readonly ErrorJson[];
  readonly isTooBig: boolean;
  /** False if the cause is the caller or the server's state, and so cannot be one of the routes. */
  readonly mayConcernRoute: boolean;
  /** The index in the request of the route that the error names, counted from 0. */
  readonly routeIndex: number | undefined;

  constructor(server: string, status: number, error: ErrorJson, errors: readonly ErrorJson[] = [error]) {
    const { 'error-tag': tag, 'error-path': path = '', 'error-message': text = tag ?? '' } = error;
    const position = ROUTE_PATH.exec(path)?.[1];
    const cause = text.replace(/^Line \d+: /, '') + (status === 401 ? CREDENTIALS_ADVICE : '');
    const message = [path.replace(ROUTE_PATH, ''), cause].filter(Boolean).join(': ');
    super({ tag: 'operation-failed', appTag: error['error-app-tag'], file: server, message });
    this.status = status;
    this.errors = errors;
    this.isTooBig = tag === 'too-big';
    this.mayConcernRoute = ![401, 429, 500, 503].includes(status);
    this.routeIndex = position === undefined ? undefined : Number(position) - 1;
  }
}

export class ServerClient {
  readonly #connection: Connection;
  #client: Client | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Takes the input as a JSON object's text, and gives the output. */
  async invoke(operation: string, input: string, ifMatch?: string): Promise<object> {
    const reply = await this.#request(`operations/rtpol:${operation}`, `{"rtpol:input":${input}}`, ifMatch);
    const output = reply.status === 200 ? parseReply(reply)?.['rtpol:output'] : undefined;
    return output ?? this.#refuse(reply);
  }

  /** Like `invoke`, but refuses an answer that is not one of the operation's: that would leave the exit status at 0. */
  async ask(operation: keyof typeof ANSWERS, input: string, ifMatch?: string): Promise<object> {
    const output: { answer?: string } = await this.invoke(operation, input, ifMatch);
    return ANSWERS[operation].includes(output.answer ?? '')
      ? output
      : this.fail('The server gave no answer.');
  }

  /** A datastore in JSON. `fields` selects parts of it (RFC 8040 section 4.8.3). Only <running> takes a `revision`. */
  async read(datastore: string, fields?: string, revision?: string): Promise<string> {
    const query = Object.entries({ fields, revision }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
    );
    const reply = await this.#request(
      `ds/ietf-datastores:${datastore}?${query.join('&')}`.replace(/\?$/, ''),
    );
    return reply.status === 200 ? reply.bytes.toString() : this.#refuse(reply);
  }

  async entityTagOf(datastore: string): Promise<string> {
    const reply = await this.#request(`ds/ietf-datastores:${datastore}?depth=1`);
    return reply.status === 200 ? reply.entityTag : this.#refuse(reply);
  }

  async backup(): Promise<Buffer> {
    const reply = await this.#request('/backup');
    return reply.status === 200 ? reply.bytes : this.#refuse(reply);
  }

  /** Calls `wake` once it has subscribed, and after each commit, until the stream ends. */
  async watchCommits(signal: AbortSignal, wake: () => void): Promise<void> {
    const refusal = await this.#attempt(async () => {
      const reply = await this.#send(
        `/streams/NETCONF/json?filter=${encodeURIComponent(COMMIT_EVENTS)}`,
        { accept: 'text/event-stream, application/yang-data+json' },
        { signal, headersTimeout: SILENT_MILLISECONDS, bodyTimeout: SILENT_MILLISECONDS },
      );
      if (reply.statusCode !== 200) return wholeReply(reply);
      wake();
      // Any line but a comment. One that is cut in two may wake needlessly.
      for await (const chunk of reply.body) if (/^[^:\n]/m.test(String(chunk))) wake();
      return undefined;
    });
    if (refusal) this.#refuse(refusal);
  }

  fail(message: string): never {
    throw new RtpolError({ tag: 'operation-failed', file: this.#connection.url.origin, message });
  }

  async close(): Promise<void> {
    await this.#client?.destroy();
  }

  #refuse(reply: Reply): never {
    const { status } = reply;
    const errors = parseReply(reply)?.['ietf-restconf:errors']?.error;
    if (errors?.[0]) throw new ServerRefusal(this.#connection.url.origin, status, errors[0], errors);
    return this.fail(`The reply, ${status} ${STATUS_CODES[status] ?? ''}, is not that of an rtpol server.`);
  }

  #request(resource: string, body?: string, ifMatch?: string): Promise<Reply> {
    return this.#attempt(async () => {
      const headers = { 'content-type': JSON_TYPE, accept: JSON_TYPE, 'if-match': ifMatch };
      return wholeReply(await this.#send(resource, headers, { body }));
    });
  }

  #attempt<Result>(exchange: () => Promise<Result>): Promise<Result> {
    return exchange().catch((error: unknown) => {
      const { message, code = '' } = error as NodeJS.ErrnoException;
      const advice = /SELF_SIGNED|UNABLE_TO/.test(code) ? ' Name its authority with --tls-ca.' : '';
      return this.fail(`The request failed: ${message.trim() || code}.${advice}`);
    });
  }

  /** A resource without a leading slash lies under /restconf. No redirect is followed, so the password goes nowhere else. */
  async #send(
    resource: string,
    headers: Record<string, string | undefined>,
    options: Partial<Dispatcher.RequestOptions>,
  ): Promise<Dispatcher.ResponseData> {
    const { url, authorization, tls } = this.#connection;
    // Loaded here, so that a local run does not wait for it.
    this.#client ??= new (await import('undici')).Client(url.origin, { connect: tls });
    return this.#client.request({
      ...options,
      method: options.body === undefined ? 'GET' : 'POST',
      path: `${url.pathname.replace(/(?:\/restconf)?\/?$/, '')}${resource.replace(/^(?!\/)/, '/restconf/')}`,
      headers: { ...headers, authorization },
    });
  }
}

export async function withClient<Result>(
  connection: Connection,
  use: (client: ServerClient) => Promise<Result>,
): Promise<Result> {
  const client = new ServerClient(connection);
  try {
    return await use(client);
  } finally {
    await client.close();
  }
}

async function wholeReply({ statusCode, body, headers }: Dispatcher.ResponseData): Promise<Reply> {
  return {
    status: statusCode,
    bytes: Buffer.from(await body.arrayBuffer()),
    entityTag: String(headers.etag),
  };
}

function parseReply({ bytes }: Reply): ReplyJson | undefined {
  try {
    return JSON.parse(bytes.toString()) as ReplyJson;
  } catch {
    return undefined;
  }
}
