// Policies, statements and sets as a router's own text has them: with their lines, and without the names that
// converting made up. Whatever has no origin goes by its name in the configuration.
import { element, type Child } from './dom.ts';
import type { Origin, OriginsAnswer, Place, Verdict } from './model.ts';

const QUOTED = /"(?:[^"\\]|\\.)*"/g;

/** The names that the server's messages quote. */
export function namesIn(text: string): string[] {
  return (text.match(QUOTED) ?? []).map(unquoted);
}

function unquoted(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted;
  }
}

export function nameView(text: string): HTMLElement {
  return element('bdi', 'name', text);
}

function placeText({ file = '', line }: Place): string {
  const name = file.replace(/.*[/\\]/, '');
  return line === undefined ? name : `${name}:${line}`;
}

export function placeView(place: Place | undefined): Child {
  if (place?.file === undefined) return undefined;
  const view = element('bdi', 'place', placeText(place));
  view.title = place.file;
  return view;
}

function byName<Part extends Origin>(parts: readonly Part[] = []): Map<string, Part> {
  return new Map(parts.map((part) => [part.name, part]));
}

/** Undefined if the file gives the part no name. */
function written(name: string, origin: Origin | undefined): string | undefined {
  return origin?.file === undefined ? name : origin['written-name'];
}

export class Sources {
  readonly #policies;
  readonly #statements;
  readonly #sets;

  constructor({ policy = [], set }: OriginsAnswer = {}) {
    this.#policies = byName(policy);
    this.#statements = new Map(policy.map(({ name, statement }) => [name, byName(statement)]));
    this.#sets = byName(set);
  }

  #statement(policy: string, name: string) {
    return this.#statements.get(policy)?.get(name);
  }

  isPartOfCaller(policy: string): boolean {
    return this.#policies.get(policy)?.['part-of-caller'] === true;
  }

  isImplied(policy: string, statement: string): boolean {
    return this.#statement(policy, statement)?.implied === true;
  }

  /** Whether a statement holds more of the same term or clause as an earlier one. */
  continues(policy: string, earlier: string, statement: string): boolean {
    const name = this.#statement(policy, statement)?.['written-name'];
    const isSame = name !== undefined && name === this.#statement(policy, earlier)?.['written-name'];
    return isSame && this.isImplied(policy, statement);
  }

  policyName(policy: string): string | undefined {
    return written(policy, this.#policies.get(policy));
  }

  setName(set: string): string | undefined {
    return written(set, this.#sets.get(set));
  }

  policyPlace(policy: string): string {
    return placeText(this.#policies.get(policy) ?? {});
  }

  policyView(policy: string): Child[] {
    const name = this.policyName(policy);
    const view = name === undefined ? element('i', '', 'Rules outside any policy') : nameView(name);
    return [view, placeView(this.#policies.get(policy))];
  }

  statementText(policy: string, statement: string): string {
    const origin = this.#statement(policy, statement);
    return written(statement, origin) ?? (origin!.implied ? 'implied rule' : 'unnamed rule');
  }

  statementView(policy: string, statement: string): Child[] {
    const [origin, text] = [this.#statement(policy, statement), this.statementText(policy, statement)];
    return [
      written(statement, origin) === undefined ? element('i', '', text) : nameView(text),
      placeView(origin),
    ];
  }

  /** What follows "Accepted by". */
  deciderView({ 'decided-by': decider, 'decider-hidden': isHidden }: Partial<Verdict>): Child[] {
    if (!decider) return [isHidden ? 'a statement that you may not read' : "the chain's default"];
    if (this.isFamilyCheck(decider)) return ['the session, which does not carry this address family'];
    const origin = this.#statement(decider.policy, decider.statement);
    const [policy, statement] = [this.policyName(decider.policy), written(decider.statement, origin)];
    return [
      ...(statement === undefined
        ? [`an ${this.statementText(decider.policy, decider.statement)}`]
        : ['statement ', nameView(statement)]),
      ...(policy === undefined ? [' outside any policy'] : [' of policy ', nameView(policy)]),
      origin && ' ',
      placeView(origin),
    ];
  }

  /** The evaluator tells of a session's address families as if they were a policy. */
  isFamilyCheck({ policy, statement }: { policy: string; statement: string }): boolean {
    return policy === 'session' && statement === 'family' && !this.#statement(policy, statement);
  }

  /** A message of the server's, in the file's terms. It may quote the statements of `policy`. */
  reworded(message: string, policy = ''): string {
    return message.replace(QUOTED, (quoted: string, offset: number) => {
      const name = unquoted(quoted);
      const before = message.slice(0, offset);
      const after = message.slice(offset + quoted.length);
      const owner = after.startsWith(' of policy ') ? namesIn(after)[0]! : policy;
      const [ofSet, ofPolicy] = [this.#sets.get(name), this.#policies.get(name)];
      const origin = before.endsWith('set ')
        ? ofSet
        : before.endsWith('policy ')
          ? ofPolicy
          : (this.#statement(owner, name) ?? ofSet ?? ofPolicy);
      const shown = written(name, origin);
      if (shown === name) return quoted;
      return shown === undefined ? `[${placeText(origin!)}]` : JSON.stringify(shown);
    });
  }
}

/** The keys in an instance-identifier, by the name of their list or leaf-list. */
export function keysIn(path: string): Map<string, string> {
  const steps = path.matchAll(/([\w-]+)\[(?:name|\.)=(?:'([^']*)'|"([^"]*)")\]/g);
  return new Map(Array.from(steps, ([, list, single, double]) => [list!, single ?? double!]));
}

/** A path to a line that is not understood ends in that line. The rest is of no use to the file's owner. */
export function withBareMarkers(message: string): string {
  return message.replace(
    /\/ietf-routing-policy:.*?\/rtpol:not-understood\[\.=(?:'([^']*)'|"([^"]*)")\]/g,
    (_, single?: string, double?: string) => `“${single ?? double!}”`,
  );
}
