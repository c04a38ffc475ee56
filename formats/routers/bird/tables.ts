// How tables and pipes link BGP sessions to each other.
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { unicast, type Parts } from './protocols.ts';

export const MASTER = /^master[46]$/;

interface Pipe {
  readonly protocol: Parts;
  readonly tables: readonly [own: string, peer: string];
}

export class Tables {
  /** The pipe of each table that is one session's alone. */
  readonly ownPipes: ReadonlyMap<string, Pipe>;
  /** Each session, with its instance if it has one. */
  readonly instances: ReadonlyMap<Parts, string | undefined>;
  readonly joinsInstances: boolean;

  constructor(protocols: readonly Parts[]) {
    const pipes = protocols
      .filter(({ type }) => type === 'pipe')
      .map((protocol): Pipe => ({
        protocol,
        tables: [protocol.own.table(''), protocol.own.table('', /^peer table \S+$/)],
      }));
    this.ownPipes = ownPipesOf(protocols, pipes);
    const sessions = protocols.filter(({ type }) => type === 'bgp');
    const instances = instancesOf(sessions.map((one) => unicast(one).map(({ table }) => this.shared(table))));
    this.instances = new Map(sessions.map((one, index) => [one, instances[index]]));
    this.joinsInstances =
      pipes.length > this.ownPipes.size && instances.some((instance) => instance !== undefined);
  }

  /** For a table that is one session's alone, the one at the other end of its pipe. */
  shared(table: string): string {
    return this.ownPipes.get(table)?.tables.find((other) => other !== table) ?? table;
  }
}

function ownPipesOf(protocols: readonly Parts[], pipes: readonly Pipe[]): Map<string, Pipe> {
  const users = groupBy(
    protocols.flatMap((one) =>
      one.channels.map(({ table, family }) => ({ table, isSession: one.type === 'bgp' && family })),
    ),
    ({ table }) => table,
  );
  const ends = groupBy(
    pipes.flatMap((pipe) => pipe.tables.map((table) => ({ table, pipe }))),
    ({ table }) => table,
  );
  const isOwn = (table: string): boolean =>
    !MASTER.test(table) &&
    ends.get(table)?.length === 1 &&
    users.get(table)?.length === 1 &&
    Boolean(users.get(table)![0]!.isSession);
  const ownPipes = new Map<string, Pipe>();
  for (const pipe of pipes) {
    const [table, other] = pipe.tables.filter(isOwn);
    const isSure =
      !pipe.protocol.lacksTemplate &&
      !pipe.tables.includes('') &&
      !pipe.protocol.options.some(({ words }) => words[0] === 'disabled');
    if (table !== undefined && other === undefined && isSure) ownPipes.set(table, pipe);
  }
  return ownPipes;
}

/** Sessions whose tables are linked by no session exchange no routes but through pipes, as if they were in VRFs. */
function instancesOf(tablesOfSessions: readonly (readonly string[])[]): (string | undefined)[] {
  const linked = new Map<string, string[]>();
  for (const tables of [['master4', 'master6'], ...tablesOfSessions])
    for (const table of tables) entryIn(linked, table, () => []).push(...tables);
  const names = new Map<string, string>();
  for (const name of linked.keys()) {
    const reached = new Set(names.has(name) ? [] : [name]);
    for (const table of reached) {
      names.set(table, name);
      for (const next of linked.get(table)!) reached.add(next);
    }
  }
  const instances = tablesOfSessions.map(([table]) => names.get(table ?? ''));
  const areMany = new Set(instances.filter((name) => name !== undefined)).size > 1;
  return instances.map((name) => (areMany && name !== 'master4' ? name : undefined));
}
