// Client certificates, Basic authentication and bearer tokens (RFC 8040 section 2.5, RFC 7617, RFC 6750).
import type { IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { TLSSocket } from 'node:tls';
import type { Accounts, Caller } from '../core/auth/accounts.ts';
import { certifiedUser } from '../core/auth/client-certificate.ts';
import { RETRY_SECONDS, type Login } from '../core/auth/password-verifier.ts';
import type { Reloaded } from '../core/auth/reloaded.ts';
import type { TlsParts } from '../core/auth/tls-files.ts';
import { isHttp2 } from './create-listener.ts';
import { HttpError } from './http-error.ts';

interface Connection {
  readonly nobody: Caller;
  /** The user of the client's certificate. */
  readonly certified: Caller | undefined;
  /** The last password or token that was right on this connection. No throttle applies to it. */
  last?: { readonly header: string; readonly caller: Caller } | undefined;
}

const BASIC = /^basic +([a-z\d+/]+={0,2})$/i;
const BEARER = /^bearer(?: +|$)(.*)/i;
const BASIC_CHALLENGE = 'Basic realm="rtpol", charset="UTF-8"';
const BEARER_CHALLENGE = 'Bearer realm="rtpol"';

export class Authenticator {
  readonly #accounts: Accounts;
  readonly #tls: Reloaded<TlsParts> | undefined;
  readonly #connections = new WeakMap<object, Connection>();

  constructor(accounts: Accounts, tls: Reloaded<TlsParts> | undefined) {
    this.#tls = tls;
    this.#accounts = accounts;
  }

  /** The caller, if it is known without checking a password. */
  recognize(request: IncomingMessage): Caller | undefined {
    const { nobody, certified, last } = this.#connectionOf(request);
    if (this.#accounts.isOpen) return nobody;
    if (certified?.credential!.isCurrent()) return certified;
    const isSame = last !== undefined && last.header === request.headers.authorization;
    return isSame && last.caller.credential!.isCurrent() ? last.caller : undefined;
  }

  /** The caller of a resource that needs no credentials. */
  nobody(request: IncomingMessage): Caller {
    return this.#connectionOf(request).nobody;
  }

  /** Checks the request's password or token, and throws unless it is right. */
  async logIn(request: IncomingMessage): Promise<Caller> {
    const { passwords, tokens } = this.#accounts;
    if (!passwords || !tokens) {
      const message = 'Present a client certificate that this server trusts, with one common name.';
      throw new HttpError(401, 'access-denied', message);
    }
    const connection = this.#connectionOf(request);
    const header = request.headers.authorization ?? '';
    const { address } = connection.nobody;
    const admit = (login: Login): Caller =>
      (connection.last = { header, caller: this.#accounts.callerOf(login.user, address, login) }).caller;
    const token = BEARER.exec(header)?.[1];
    if (token !== undefined) {
      const holder = tokens.verify(token, address);
      if (holder) return admit(holder);
      throw challenge(
        'The token is wrong, revoked or expired.',
        `${BEARER_CHALLENGE}, error="invalid_token"`,
      );
    }
    const schemes = tokens.isInUse ? `${BASIC_CHALLENGE}, ${BEARER_CHALLENGE}` : BASIC_CHALLENGE;
    const credentials = Buffer.from(BASIC.exec(header)?.[1] ?? '', 'base64').toString();
    const colon = credentials.indexOf(':');
    if (colon < 0) throw challenge('Send a user name and password, with Basic authentication.', schemes);
    // Otherwise whoever shares the connection through a proxy could guess without limit.
    connection.last = undefined;
    const login = await passwords.verify(credentials.slice(0, colon), credentials.slice(colon + 1), address);
    if (login === 'wrong') throw challenge('The user name or password is wrong.', schemes);
    if (login === 'throttled') {
      const message = `Too many logins have failed. Try again in ${RETRY_SECONDS} seconds.`;
      throw new HttpError(429, 'resource-denied', message, {
        headers: { 'retry-after': `${RETRY_SECONDS}` },
      });
    }
    return admit(login);
  }

  #connectionOf(request: IncomingMessage): Connection {
    const { socket } = request;
    // With HTTP/2, each request has a stand-in of its own for the socket.
    const key = (isHttp2(request) && (request as unknown as Http2ServerRequest).stream.session) || socket;
    let connection = this.#connections.get(key);
    if (!connection) {
      const certificate = socket instanceof TLSSocket ? certifiedUser(socket, this.#tls!) : undefined;
      const address = socket.remoteAddress;
      connection = {
        nobody: this.#accounts.callerOf(undefined, address),
        certified: certificate && this.#accounts.callerOf(certificate.user, address, certificate),
      };
      this.#connections.set(key, connection);
      if (certificate && !key.destroyed)
        key.once(
          'close',
          this.#accounts.watch.add(certificate, () => void key.destroy()),
        );
    }
    return connection;
  }
}

function challenge(message: string, schemes: string): HttpError {
  const headers = { 'www-authenticate': schemes };
  return new HttpError(401, 'access-denied', message, { headers });
}
