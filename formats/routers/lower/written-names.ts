// What a router's text calls the parts whose names readers and lowering have lengthened or made up.
import type { RouterList, RouterPolicy } from '../model.ts';

/** The file's own policy of which this one is a copy, as `IN as applied` is of `IN`. */
export function originalOf(
  { name, isPartOfCaller }: RouterPolicy,
  own: ReadonlyMap<string, RouterPolicy>,
): RouterPolicy | undefined {
  if (isPartOfCaller) return undefined;
  for (let end = name.length; end > 0; end = name.lastIndexOf(' ', end - 1)) {
    const original = own.get(name.slice(0, end));
    if (original) return original;
  }
  return undefined;
}

/** The term or clause for which each label of one of the file's own policies stands. */
export function clausesOf({ body }: RouterPolicy): Map<string, string> {
  return new Map(
    body.flatMap(({ label }) =>
      label === undefined || label === 'unnamed' || label === 'not understood'
        ? []
        : [[label, label.replace(/ (?:filter \d+|overlap)$/, '')]],
    ),
  );
}

/** Undefined for a list that is made of a policy's own lines. Readers put a space in the name of such a list. */
export function writtenNameOf({ name }: RouterList): string | undefined {
  return /^(\S+)(?: (?:exact|longer|orlonger))?(?: filter \d+)?$/.exec(name)?.[1];
}
