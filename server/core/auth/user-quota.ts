/** Bounds what one user holds of something scarce, so that some is left for the others. */
export class UserQuota {
  readonly #most: number;
  readonly #holders = new Map<object, string | undefined>();

  constructor(most: number) {
    this.#most = most;
  }

  /** On a server without users, callers cannot be told apart, and have no quota. */
  isUsedUpBy(user: string | undefined): boolean {
    return (
      user !== undefined && [...this.#holders.values()].filter((one) => one === user).length >= this.#most
    );
  }

  take(thing: object, user: string | undefined): void {
    this.#holders.set(thing, user);
  }

  giveBack(thing: object): void {
    this.#holders.delete(thing);
  }
}
