// Versions of a router's software, as its configuration names them.

export type Version = readonly [major: number, minor: number, patch?: number];

/** From `since` on, and up to but not including `before`. */
export interface Versions {
  readonly since?: Version;
  readonly before?: Version;
}

export function isAmong(version: Version, { since, before }: Versions): boolean {
  const rank = ([major, minor, patch = 0]: Version): number => (major * 1000 + minor) * 1000 + patch;
  return (!since || rank(version) >= rank(since)) && (!before || rank(version) < rank(before));
}

/** The last one named, since a later file applies on top of an earlier one. */
export function frrVersionIn(text: string): Version | undefined {
  const found = [...text.matchAll(/^[ \t]*frr version (\d{1,3})\.(\d{1,3})(?:\.(\d{1,3}))?/gm)].at(-1);
  return found && [Number(found[1]), Number(found[2]), Number(found[3] ?? 0)];
}
