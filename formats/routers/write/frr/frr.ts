// Chains as route-maps of FRR 8.4, with the lists that they use.
// FRR merges lines into what it has, and routes keep coming while it reads them. So the text replaces each route-map
// with one that rejects everything, fills in the lists and clauses behind that gate, and opens it in its last lines.
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { VALIDATION_GUARD } from '../../frr-validation-guard.ts';
import { soleName, remark, type Writer } from '../writer.ts';
import { clausesOf, Label, type Clause } from './clauses.ts';
import { Lists } from './lists.ts';
import { Matches } from './matches.ts';

/** The gate and the guard come before it. */
const FIRST_SEQUENCE = 10;

const NEEDS_RPKI =
  'A route-map that tests origin validation rejects every route until bgpd runs with "-M rpki" and has heard from a cache.';

export const FRR: Writer = {
  title: 'FRR',
  tests: ['tag'],
  changes: ['tag', 'weight'],
  canTestOriginal: false,
  nameRules: {
    forbidden: /[^\w.-]+/g,
    separator: '-',
    longest: 100,
    isReserved: (name) => /^[.-]/.test(name),
  },

  *write({ chains, names, refusals, warnings }) {
    const lists = new Lists(names, soleName(chains));
    const matches = new Matches(refusals);
    const routeMaps: string[] = [];
    for (const chain of chains) {
      const clauses = yield* withoutIdle(yield* clausesOf(chain, matches, refusals));
      if (validates(clauses)) warnings.add(NEEDS_RPKI);
      routeMaps.push((yield* routeMap(chain.name, clauses, lists)).join('\n'));
    }
    // vtysh -f commits at each "exit" what has changed since the last. So bgpd never finds a route-map missing, and
    // the first gate is named again only to commit the deletions.
    const gates = chains.map(({ name }) => `route-map ${name} deny 1`);
    return [
      ...chains.flatMap(({ name }, index) => [
        `no route-map ${name}`,
        gates[index]!,
        ' description loading',
        'exit',
      ]),
      ...(lists.deletions.length > 0 ? [...lists.deletions, gates[0]!, 'exit'] : []),
      '!',
      ...routeMaps,
      ...gates.map((gate) => `no ${gate}`),
    ];
  },
};

function validates(clauses: readonly Clause[]): boolean {
  return clauses.some(({ matches }) => matches.some(({ type }) => type === 'rpki'));
}

/** Leaves out each clause that does nothing but go on to the next, and moves the labels to suit. */
function* withoutIdle(clauses: readonly Clause[]): Work<Clause[]> {
  const kept: Clause[] = [];
  /** For each clause, how many are kept from there on. */
  const remaining: number[] = new Array<number>(clauses.length);
  for (let index = clauses.length - 1; index >= 0; index--) {
    if (shouldPause()) yield;
    const { sets, then } = clauses[index]!;
    const isIdle = sets.length === 0 && then instanceof Label && remaining[then.index] === kept.length;
    if (!isIdle) kept.push(clauses[index]!);
    remaining[index] = kept.length;
  }
  for (const then of new Set(kept.map((clause) => clause.then)))
    if (then instanceof Label) then.index = kept.length - remaining[then.index]!;
  return kept.reverse();
}

/**
 * A list comes just before its first clause. bgpd runs its routes through a route-map again once that has not changed
 * for five seconds, and a long run of lists would have it do so while the gate is shut.
 */
function* routeMap(name: string, clauses: readonly Clause[], lists: Lists): Work<string[]> {
  const step = clauses.length * 10 <= 0xffff ? 10 : 1;
  const sequenceOf = (index: number): number => FIRST_SEQUENCE + index * step;
  const lines = (validates(clauses) ? VALIDATION_GUARD : []).flatMap(([action, sequence, ...body]) => [
    `route-map ${name} ${action} ${sequence}`,
    ...['description needs bgpd -M rpki and an answer from a cache', ...body].map((line) => ` ${line}`),
    'exit',
    '!',
  ]);
  for (const [index, { description, matches, sets, then }] of clauses.entries()) {
    if (shouldPause()) yield;
    const body: string[] = [];
    for (const { text, list } of [...matches, ...sets])
      body.push(` ${list ? text.replace('%', yield* lists.define(list, lines)) : text}`);
    lines.push(
      `route-map ${name} ${then === 'reject' ? 'deny' : 'permit'} ${sequenceOf(index)}`,
      ` description ${remark(description)}`,
      ...body,
    );
    if (then instanceof Label)
      lines.push(then.index === index + 1 ? ' on-match next' : ` on-match goto ${sequenceOf(then.index)}`);
    lines.push('exit', '!');
  }
  return lines;
}
