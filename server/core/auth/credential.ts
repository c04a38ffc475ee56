/** The password, token, key or certificate that a caller has shown. */
export interface Credential {
  /** False once it would no longer let the caller in. */
  isCurrent(): boolean;
}

const RECHECK_MILLISECONDS = 1000;

/** Ends whatever outlasts the credential that it began with. */
export class CredentialWatch {
  readonly #watched = new Set<{ credential: Credential; end: () => void }>();
  #isRecheckDue = false;

  /** Gives the function that stops watching. */
  add(credential: Credential, end: () => void): () => void {
    const entry = { credential, end };
    this.#watched.add(entry);
    this.#recheckLater();
    return () => this.#watched.delete(entry);
  }

  #recheckLater(): void {
    if (this.#isRecheckDue) return;
    this.#isRecheckDue = true;
    setTimeout(() => {
      this.#isRecheckDue = false;
      for (const entry of this.#watched) {
        if (entry.credential.isCurrent()) continue;
        this.#watched.delete(entry);
        entry.end();
      }
      if (this.#watched.size > 0) this.#recheckLater();
    }, RECHECK_MILLISECONDS).unref();
  }
}
