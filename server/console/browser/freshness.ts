// An answer is true only of the configuration that gave it, so the page looks out for changes.
import { readVersion } from './api.ts';

const PERIOD_MS = 3000;

interface Watch {
  readonly datastores: readonly string[];
  readonly version: string;
  readonly onChange: () => void;
}

export interface Dated<Value> {
  readonly value: Value;
  readonly datastores: readonly string[];
  /** Undefined if this user may not read it. */
  readonly version: string | undefined;
}

const watches = new Map<HTMLElement, Watch>();

async function versionOf(datastores: readonly string[], read = readVersion): Promise<string | undefined> {
  const versions = await Promise.all(datastores.map((one) => read(one)));
  return versions.includes(undefined) ? undefined : versions.join();
}

/** The version is read first, so that a change made while the server answers is noticed too. */
export async function dated<Value>(
  datastores: readonly string[],
  ask: () => Promise<Value>,
): Promise<Dated<Value>> {
  const version = await versionOf(datastores);
  return { value: await ask(), datastores, version };
}

/** Calls `onChange` once, unless the region is given another answer first. */
export function watch(
  region: HTMLElement,
  { datastores, version }: Dated<unknown>,
  onChange: () => void,
): void {
  if (version !== undefined) watches.set(region, { datastores, version, onChange });
}

export function unwatch(region: HTMLElement): void {
  watches.delete(region);
}

export async function checkFreshness(): Promise<void> {
  const reads = new Map<string, Promise<string | undefined>>();
  const readOnce = (datastore: string): Promise<string | undefined> => {
    if (!reads.has(datastore)) reads.set(datastore, readVersion(datastore));
    return reads.get(datastore)!;
  };
  await Promise.allSettled(
    Array.from(watches, async ([region, one]) => {
      // A server that cannot be reached is asked again later.
      const version = await versionOf(one.datastores, readOnce);
      if (version === one.version || watches.get(region) !== one) return;
      watches.delete(region);
      one.onChange();
    }),
  );
}

export function keepCheckingFreshness(): void {
  const check = () => (document.hidden ? Promise.resolve() : checkFreshness());
  const later = () => setTimeout(() => void check().then(later), PERIOD_MS);
  later();
  addEventListener('focus', () => void check());
  document.addEventListener('visibilitychange', () => void check());
}
