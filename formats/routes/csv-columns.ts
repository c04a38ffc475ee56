// Which leaf of a route each heading of a CSV file names.
import { distance } from 'fastest-levenshtein';
import { quote } from '../../yang/errors.ts';
import type { BranchSchema, TypedSchema } from '../../yang/model.ts';
import { shortened } from '../../yang/printable.ts';
import { folded } from '../csv.ts';
import { refuse, type Tally } from './route-decoder.ts';
import { leavesOf } from './route-parser.ts';

/** `result` is the verdict in rtpol's own output. A column without a heading is undefined, and must be empty. */
export type Column = TypedSchema | 'skipped' | 'result' | undefined;

/** NetBox's table of aggregates has no column called "Prefix". */
const PREFIX_HEADINGS = ['prefix', 'aggregate'];
const VERDICT_HEADINGS = ['result', 'policy', 'statement'];
/** Marks an export of NetBox or Nautobot, whose "Tags" are labels, and not a route's tags. */
const INVENTORY_HEADING = /^(?:status|tenant|vrf|rir|namespace|role)(?:name)?$/;
/** Other names for attributes. To skip such a column would change verdicts. */
const SYNONYMS: readonly (readonly [RegExp, string])[] = [
  [/large.*comm|^lcomm/, 'large-community'],
  [/ext.*comm|^ecomm|^routetargets?$/, 'ext-community'],
  [/communit|^comms?$/, 'community'],
  [/^(?:bgp|asn)?paths?$/, 'as-path'],
  [/^(?:lp|lpref|locprf|locpref|localpreference)$/, 'local-pref'],
  [/^(?:peer|neighbou?r)(?:ip|address)?$/, 'neighbor'],
  [/^(?:nh|nexthop(?:ip|address))$/, 'next-hop'],
  [/^(?:rpki|rov)(?:state|status)?$/, 'origin-validation'],
  [/^multiexit/, 'med'],
  [/^proto(?:col)?$/, 'source-protocol'],
];
/** Words that are near an attribute's name by chance. */
const OTHER_WORDS = /^(?:originasn?|reference|height|[^t]ag|[^m]ed)$/;

export function hasPrefixHeading(header: readonly string[]): boolean {
  return header.some((heading) => PREFIX_HEADINGS.includes(folded(heading)));
}

export function columnsOf(
  header: readonly string[],
  route: BranchSchema,
  tally: Tally,
  line: number,
): Column[] {
  const keys = header.map(folded);
  const byKey = new Map<string, TypedSchema>();
  for (const leaf of leavesOf(route)) {
    byKey.set(folded(leaf.memberName), leaf);
    if (leaf.parent !== route) byKey.set(folded(`${leaf.parent!.name}/${leaf.memberName}`), leaf);
  }
  if (!keys.includes('prefix')) byKey.set('aggregate', byKey.get('prefix')!);
  const isInventory = keys.some((key) => INVENTORY_HEADING.test(key));
  const seen = new Set<TypedSchema>();
  const columns = header.map((heading, index): Column => {
    if (heading === '') return undefined;
    const key = keys[index]!;
    const leaf = byKey.get(key);
    if (!leaf) {
      const meant = isInventory && key === 'tags' ? undefined : attributeMeant(key, byKey);
      if (meant) refuse(`Unknown column ${quote(heading)}. Did you mean ${quote(meant)}?`, line);
      return key === 'result' ? key : 'skipped';
    }
    if (seen.has(leaf)) refuse(`The column ${quote(heading)} is given twice.`, line);
    seen.add(leaf);
    return leaf;
  });
  const isOwnOutput = VERDICT_HEADINGS.every((heading) => header.includes(heading));
  const skipped = header.filter(
    (heading, index) =>
      typeof columns[index] === 'string' && !(isOwnOutput && VERDICT_HEADINGS.includes(heading)),
  );
  if (skipped.length > 0)
    tally.skip(
      `columns that are no attributes (${shortened(skipped.map((heading) => quote(heading)).join(', '), 1000)})`,
      skipped.length,
    );
  return columns;
}

/** Stricter than `didYouMean`, as a column of another kind must not be an error. */
function attributeMeant(key: string, byKey: ReadonlyMap<string, TypedSchema>): string | undefined {
  if (OTHER_WORDS.test(key)) return undefined;
  const letters = (word: string): string => word.split('').sort().join('');
  for (const [name, { memberName }] of byKey) {
    const most = name.length > 6 || letters(name) === letters(key) ? 2 : 1;
    if (distance(key, name) <= most) return memberName;
  }
  return SYNONYMS.find(([pattern]) => pattern.test(key))?.[1];
}
