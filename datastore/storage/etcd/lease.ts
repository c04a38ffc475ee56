import type { Gateway } from './gateway.ts';

const RENEWALS_A_TERM = 5;

/** Renewed until it is revoked. Its keys go with it when this server dies or is cut off. */
export class Lease {
  readonly id: string;
  readonly #gateway: Gateway;
  readonly #renewal: NodeJS.Timeout;

  static async grant(gateway: Gateway, seconds: number): Promise<Lease> {
    const { ID } = await gateway.call<{ ID: string }>('lease/grant', { TTL: seconds });
    return new Lease(gateway, ID, seconds);
  }

  private constructor(gateway: Gateway, id: string, seconds: number) {
    this.id = id;
    this.#gateway = gateway;
    const renew = (): void => void this.#send('lease/keepalive');
    this.#renewal = setInterval(renew, (seconds * 1000) / RENEWALS_A_TERM).unref();
  }

  /** It never rejects: a lease that cannot be revoked runs out. */
  async revoke(): Promise<void> {
    clearInterval(this.#renewal);
    await this.#send('lease/revoke');
  }

  #send(method: string): Promise<unknown> {
    return this.#gateway.call(method, { ID: this.id }).catch(() => undefined);
  }
}
