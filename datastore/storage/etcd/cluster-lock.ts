import { hostname } from 'node:os';
import { RtpolError } from '../../../yang/errors.ts';
import { inUse, lockDenied } from '../../locks.ts';
import type { SharedLock } from '../store.ts';
import { explained, type Gateway } from './gateway.ts';
import { bytesOf, foundBy, get, leasedTo, put, type KeyValue } from './messages.ts';

const LEASE_SECONDS = 10;
const RENEWAL_MILLISECONDS = 2000;

/** The lock on <running>, as a key that goes with its lease when the holder's server dies or is cut off. */
export class ClusterLock implements SharedLock {
  readonly #gateway: Gateway;
  readonly #key: string;
  #lease: string | undefined;
  #renewal: NodeJS.Timeout | undefined;

  constructor(gateway: Gateway, key: string) {
    this.#gateway = gateway;
    this.#key = key;
  }

  /** True while the lock is as this server believes: its own, or nobody's. */
  get condition(): object {
    return leasedTo(this.#key, this.#lease);
  }

  /** Throws if the key, as a transaction found it, does not meet the condition. */
  checkWrite(found: KeyValue | undefined): void {
    if (found?.lease === this.#lease) return;
    if (this.#lease === undefined) throw inUse(`${holderOf(found!)} has locked <running>.`);
    const message =
      'The lock on <running> was lost, as its lease in etcd ended, and others may have written since. ' +
      'Nothing has changed: unlock, lock and read again.';
    throw new RtpolError({ type: 'protocol', tag: 'operation-failed', appTag: 'lock-lost', message });
  }

  async acquire(sessionId: number): Promise<void> {
    try {
      const { ID } = await this.#gateway.call<{ ID: string }>('lease/grant', { TTL: LEASE_SECONDS });
      this.#lease = ID;
      const reply = await this.#gateway.transact({
        compare: [leasedTo(this.#key)],
        success: [put(this.#key, `NETCONF session ${sessionId} of the server on ${hostname()}`, ID)],
        failure: [get(this.#key)],
      });
      // A request that was sent twice finds its own key. The id of another server's session means nothing here.
      const found = foundBy(reply);
      if (found && found.lease !== ID) throw lockDenied(`${holderOf(found)} holds the lock on <running>.`, 0);
      const renew = (): void => void this.#gateway.call('lease/keepalive', { ID }).catch(() => undefined);
      this.#renewal = setInterval(renew, RENEWAL_MILLISECONDS).unref();
    } catch (error) {
      await this.release();
      throw explained(error);
    }
  }

  /** A lease that cannot be revoked runs out. */
  async release(): Promise<void> {
    const ID = this.#lease;
    clearInterval(this.#renewal);
    this.#lease = undefined;
    if (ID !== undefined) await this.#gateway.call('lease/revoke', { ID }).catch(() => undefined);
  }
}

function holderOf({ value }: KeyValue): string {
  return bytesOf(value).toString();
}
