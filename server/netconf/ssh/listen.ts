import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { networkOf } from '../../core/auth/throttle.ts';
import { UserQuota } from '../../core/auth/user-quota.ts';
import { serveConnection, type SshService } from './serve-connection.ts';

interface SshListener {
  readonly address: AddressInfo;
  /** Resolves when every connection has gone. */
  close(): Promise<void>;
}

const MAX_CONNECTIONS = 512;
/** So that one client cannot take every place without logging in. */
const MAX_LOGINS_PER_NETWORK = 32;
const MAX_CONNECTIONS_PER_USER = 64;
const GRACE_MILLISECONDS = 1000;

export async function listen(service: SshService, host: string, port: number): Promise<SshListener> {
  const sockets = new Set<Socket>();
  const loggingIn = new Map<Socket, string>();
  const quota = new UserQuota(MAX_CONNECTIONS_PER_USER);
  const server = createServer({ noDelay: true }, (socket) => {
    const network = networkOf(socket.remoteAddress ?? '');
    if ([...loggingIn.values()].filter((other) => other === network).length >= MAX_LOGINS_PER_NETWORK) {
      socket.destroy();
      return;
    }
    sockets.add(socket);
    loggingIn.set(socket, network);
    socket.once('close', () => {
      sockets.delete(socket);
      loggingIn.delete(socket);
      quota.giveBack(socket);
    });
    serveConnection(service, socket, ({ user }) => {
      loggingIn.delete(socket);
      if (quota.isUsedUpBy(user)) return false;
      quota.take(socket, user);
      return true;
    });
  });
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen({ host, port }), 'listening');
  server.on('error', (error) => {
    service.log.error({ err: error }, 'Cannot accept an SSH connection');
  });
  return {
    address: server.address() as AddressInfo,
    async close() {
      for (const socket of sockets) socket.destroySoon();
      const timer = setTimeout(() => {
        sockets.forEach((socket) => socket.destroy());
      }, GRACE_MILLISECONDS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(timer);
    },
  };
}
