// One SSH connection. It offers the netconf subsystem and nothing else (RFC 6242 section 3).
import type { Socket } from 'node:net';
import type { Logger } from 'pino';
import ssh2, {
  type AuthContext,
  type Connection,
  type ParsedKey,
  type ServerChannel,
  type Session,
} from 'ssh2';
import type { Accounts, Caller } from '../../core/auth/accounts.ts';
import type { Transport } from '../transport.ts';
import { channelTransport } from './channel-transport.ts';
import { logIn } from './log-in.ts';

export interface SshService {
  readonly hostKey: ParsedKey;
  readonly accounts: Accounts;
  readonly log: Logger;
  /** How long a connection may stay without a session, whether or not it has logged in. */
  readonly loginMilliseconds: number;
  readonly keepAliveMilliseconds: number;
  hasRoomFor(caller: Caller): boolean;
  /** Resolves when the session is over. */
  runSession(caller: Caller, transport: Transport): Promise<void>;
}

const MAX_LOGIN_ATTEMPTS = 20;
const MAX_CHANNELS = 8;
const MISSED_KEEP_ALIVES = 3;
/** Several times the window of a channel. */
const MAX_BUFFERED_BYTES = 16 * 1024 * 1024;

/** `admit` hears of the login, and gives whether the user may have one more connection. */
export function serveConnection(
  service: SshService,
  socket: Socket,
  admit: (caller: Caller) => boolean,
): void {
  const { hostKey, accounts, log } = service;
  const address = socket.remoteAddress;
  const channels = new Set<ServerChannel>();
  let caller: Caller | undefined;
  let [attempts, openChannels] = [0, 0];

  function drop(cause: string): void {
    log.info({ address, cause }, 'Dropped an SSH connection');
    socket.destroy();
  }

  async function authenticate(attempt: AuthContext): Promise<void> {
    if (++attempts > MAX_LOGIN_ATTEMPTS) {
      drop('Too many attempts to log in');
      return;
    }
    const result = await logIn(accounts, attempt, address);
    if (socket.destroyed) return;
    if (result === 'refused') {
      attempt.reject(['publickey', 'password']);
      return;
    }
    if (result !== 'acceptable') caller = result;
    attempt.accept();
  }

  function onLogin(user: Caller): void {
    if (!admit(user)) drop('The user has too many connections');
    else if (user.credential) {
      const revoke = (): void => {
        drop('The password or key is no longer in the users file');
      };
      socket.once('close', accounts.watch.add(user.credential, revoke));
    }
  }

  function offerSubsystem(session: Session): void {
    openChannels++;
    session.once('close', () => openChannels--);
    session.on('subsystem', (accept, reject: (() => void) | undefined, { name }) => {
      if (
        name !== 'netconf' ||
        !caller ||
        caller.credential?.isCurrent() === false ||
        !service.hasRoomFor(caller)
      )
        return reject?.();
      const channel = accept() as ServerChannel | undefined;
      if (!channel) return;
      // ssh2 would loop for ever on its first write.
      if ((channel.outgoing as { packetSize: number }).packetSize === 0) {
        drop('The packet size is 0');
        return;
      }
      channels.add(channel);
      void service.runSession(caller, channelTransport(socket, session, channel)).then(() => {
        channels.delete(channel);
        channel.removeAllListeners('readable').resume();
        if (!socket.destroyed) idle.refresh();
      });
    });
  }

  function serve(client: Connection): void {
    client.on('error', ({ message }) => {
      drop(message);
    });
    client.on('authentication', (attempt) => {
      authenticate(attempt).catch((error: unknown) => {
        drop((error as Error).message);
      });
    });
    client.on('ready', () => {
      onLogin(caller!);
    });
    client.on('session', (accept, reject) => {
      if (openChannels < MAX_CHANNELS) offerSubsystem(accept());
      else reject();
    });
  }

  const idle = setTimeout(() => {
    if (channels.size === 0) drop('No session was started in time');
  }, service.loginMilliseconds);
  socket.once('close', () => {
    clearTimeout(idle);
  });

  // Each connection gets its own ssh2 server, because ssh2 does not say which socket a client has.
  const settings = {
    hostKeys: [{ key: hostKey }],
    ident: 'rtpol',
    algorithms: { compress: ['none' as const] },
    keepaliveInterval: service.keepAliveMilliseconds,
    keepaliveCountMax: MISSED_KEEP_ALIVES,
  };
  new ssh2.Server(settings, serve).injectSocket(socket);
  socket.on('data', () => {
    const buffered = [socket.writableLength, ...Array.from(channels, (channel) => channel.readableLength)];
    if (Math.max(...buffered) > MAX_BUFFERED_BYTES) drop('The client ignores flow control');
  });
}
