import { isIPv6 } from 'node:net';
import { cannotListen } from '../cannot-listen.ts';
import type { Accounts } from '../core/auth/accounts.ts';
import { UserQuota } from '../core/auth/user-quota.ts';
import { capabilitiesOf } from './capabilities.ts';
import { newStatistics, type NetconfContext } from './context.ts';
import { monitoringState } from './monitoring.ts';
import { Session } from './session.ts';
import { fingerprintOf, hostKey, type HostKeyOptions } from './ssh/host-key.ts';
import { listen } from './ssh/listen.ts';
import type { SshService } from './ssh/serve-connection.ts';

const DEFAULT_LIMITS = {
  maxSessions: 64,
  maxSessionsPerUser: 16,
  loginMilliseconds: 60_000,
  helloMilliseconds: 120_000,
  keepAliveMilliseconds: 15_000,
};

export interface NetconfOptions extends HostKeyOptions {
  readonly netconfLimits?: Partial<typeof DEFAULT_LIMITS> | undefined;
}

export interface NetconfServer {
  readonly port: number;
  /** Ends every session, and so reverts a confirmed commit that does not persist. */
  close(): Promise<void>;
}

export async function startNetconf(
  {
    accounts,
    ...shared
  }: Pick<NetconfContext, 'engine' | 'events' | 'log' | 'requestTimeout'> & { accounts: Accounts },
  options: NetconfOptions,
  listenOn: { host: string; port: number },
): Promise<NetconfServer> {
  const { engine, log } = shared;
  const limits = { ...DEFAULT_LIMITS, ...options.netconfLimits };
  const capabilities = capabilitiesOf(engine.schema);
  const context: NetconfContext = {
    ...shared,
    capabilities,
    sessions: new Map(),
    statistics: newStatistics(),
  };
  const running = new Set<Promise<void>>();
  const quota = new UserQuota(limits.maxSessionsPerUser);
  let lastId = 0;
  let isClosing = false;
  const service: SshService = {
    ...limits,
    hostKey: hostKey(options),
    accounts,
    log,
    hasRoomFor: ({ user }) => !isClosing && running.size < limits.maxSessions && !quota.isUsedUpBy(user),
    async runSession(caller, transport) {
      const run = new Session(context, ++lastId, caller, transport).run(limits.helloMilliseconds);
      running.add(run);
      quota.take(run, caller.user);
      await run;
      quota.giveBack(run);
      running.delete(run);
    },
  };
  const listener = await listen(service, listenOn.host, listenOn.port).catch(cannotListen(listenOn));
  const state = monitoringState(context);
  engine.stateSources.push(state);
  const { address, port } = listener.address;
  log.info(`The SSH host key is ${service.hostKey.type} ${fingerprintOf(service.hostKey)}`);
  log.info(`NETCONF listening at ssh://${isIPv6(address) ? `[${address}]` : address}:${port}`);
  return {
    port,
    async close() {
      if (isClosing) return;
      isClosing = true;
      engine.stateSources.splice(engine.stateSources.indexOf(state), 1);
      const endings = Array.from(context.sessions.values(), (session) => session.end('other'));
      await Promise.all([...endings, ...running, listener.close()]);
    },
  };
}
