// Blocks that the router did not print. They are hidden and not empty, so nothing is proved of what depends on them.
import { entryIn } from '../../../yang/memoize.ts';
import type { Dependencies } from './dependencies.ts';
import { bearsOnPolicy, bearsOnRoutes, below, HIDDEN, NAMING, phrasesOf, Unread, type Word } from './tree.ts';

export interface Hidden {
  /** The first that could hold any policy or any neighbor. */
  fault?: Unread;
  /** By the name of the definition in `policy-options` that holds it. */
  readonly definitions: Map<string, Unread>;
  /** Those in other protocols and options, by their path. */
  readonly others: Map<string, Unread>;
}

/** What is beneath these is harmless, or is a secret. */
const BEARS_ON_NOTHING = /^(?:traceoptions|authentication.*|description|lldp|oam|sflow)$/;

export function hiddenIn(root: Word): Hidden {
  const hidden: Hidden = { definitions: new Map(), others: new Map() };
  const visit = (word: Word, path: readonly string[]): void => {
    for (const next of below(word)) {
      const own = [...path, next.text];
      if (HIDDEN.test(next.text)) {
        const place = path.slice(0, 4).join(' ');
        const unread = new Unread(next.line, place, next.text);
        if (path[0] === 'policy-options' && path[1] !== 'defaults' && path[2])
          hidden.definitions.set(path[2], unread);
        else if (bearsOnPolicy(path)) hidden.fault ??= unread;
        else hidden.others.set(place, unread);
      } else if (
        own[0] === 'policy-options' ||
        (own[0] !== 'groups' && bearsOnRoutes(own) && !isHarmless(own))
      )
        visit(next, own);
    }
  };
  visit(root, []);
  return hidden;
}

/** Adds each definition that leads to a hidden one. */
export function withUsers(
  definitions: Hidden['definitions'],
  options: Word | undefined,
  dependencies: Dependencies,
): Hidden['definitions'] {
  const [found, users] = [new Map(definitions), new Map<string, string[]>()];
  for (const user of below(options).flatMap((kind) => below(kind)))
    for (const name of dependencies.namesIn(phrasesOf(below(user))))
      entryIn(users, name, () => []).push(user.text);
  for (const [name, unread] of found)
    for (const user of users.get(name) ?? []) if (!found.has(user)) found.set(user, unread);
  return found;
}

function isHarmless(path: readonly string[]): boolean {
  return BEARS_ON_NOTHING.test(path.at(-1)!) && !NAMING.test(path.at(-2)!);
}
