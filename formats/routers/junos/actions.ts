// A term's `then`, or a route filter's own actions.
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { decision, set, type RouterChange, type RouterStep } from '../model.ts';
import { COMMUNITY_KINDS } from './bgp-sets.ts';
import { ORIGIN, type TermContext } from './conditions.ts';
import { asnIn, numberIn, Unread, type Phrase } from './tree.ts';

/** `validated` is the state that the term's `from validation-database` asks for. */
export function readActions(
  phrases: readonly Phrase[],
  context: TermContext,
  validated: string | undefined,
): RouterStep[] {
  const texts = new Set(phrases.map(({ words }) => words.join(' ')));
  const leavesPolicy = texts.has('next policy');
  // Wherever it is written, `next` wins over `accept` and `reject`.
  const decides = !leavesPolicy && !texts.has('next term') && texts.has('accept') !== texts.has('reject');
  const [steps, seen] = [[] as RouterStep[], new Set<string>()];
  const isExpansion = ({ words }: Phrase): number => Number(words[0] === 'as-path-expand');
  for (const { words, line } of phrases.toSorted((a, b) => isExpansion(a) - isExpansion(b))) {
    const [keyword, ...rest] = words as [string, ...string[]];
    const [text, family] = [words.join(' '), keyword === 'reject' ? 'accept' : keyword];
    const isRepeated = seen.has(family) && keyword !== 'community';
    seen.add(family);
    const changesNothing =
      /^(?:accept|reject|next term|next policy)$/.test(text) ||
      (decides && /^default-action (?:accept|reject)$/.test(text)) ||
      (validated !== undefined && text === `validation-state ${validated}`);
    const read = isRepeated ? undefined : changesNothing ? [] : changesOf(keyword, rest, line, context);
    steps.push(...(read ?? [new Unread(line, 'then', text)]));
  }
  if (decides) steps.push(decision(texts.has('accept')));
  return leavesPolicy ? [...steps, { kind: 'return' }] : steps;
}

function changesOf(
  keyword: string,
  words: readonly string[],
  line: number,
  context: TermContext,
): RouterStep[] | undefined {
  const value = words.join(' ');
  const number = numberIn(value);
  switch (keyword) {
    case 'community':
      return words.length === 2 ? communityChanges(words[0]!, words[1]!, line, context) : undefined;
    case 'as-path-prepend':
    case 'as-path-expand':
      return prepends(value);
    case 'metric':
      return metricChanges(value, context);
    case 'local-preference':
      return number === undefined ? undefined : [set('local-pref', number)];
    case 'origin':
      return ORIGIN.test(value) ? [set('origin', value)] : undefined;
    case 'next-hop': {
      const address = parseAddress(value);
      return address || value === 'self'
        ? [set('next-hop', address ? formatAddress(address) : value)]
        : undefined;
    }
    case 'preference':
      return number === undefined || number > 0xffff ? undefined : [set('preference', number)];
    case 'tag':
      return number === undefined ? undefined : [set('tag', number)];
    case 'external':
      return /^type [12]$/.test(value)
        ? [set('metric-type', `ietf-routing-policy:ospf-type-${words[1]!}-metric`)]
        : undefined;
    default:
      return undefined;
  }
}

function metricChanges(value: string, { metrics }: TermContext): RouterChange[] | undefined {
  if (value === 'igp' && !metrics.includes('metric')) return [{ kind: 'med-from-igp', adds: false }];
  const [, how = 'set', digits] = /^(?:(add|subtract) )?(\d+)$/.exec(value) ?? [];
  // The draft's pattern for a signed MED has gaps above this.
  const metric = numberIn(digits, how === 'set' ? undefined : 3_999_999_999);
  if (metric === undefined) return undefined;
  return metrics.map((attribute) =>
    how === 'set'
      ? set(attribute, metric)
      : { kind: 'add', attribute, amount: how === 'add' ? metric : -metric },
  );
}

function prepends(value: string): RouterChange[] | undefined {
  const asns = value.trim().split(/ +/).map(asnIn);
  if (asns.includes(undefined) || asns.length > 255) return undefined;
  return [{ kind: 'prepend', asns: asns as number[], times: 1 }];
}

function communityChanges(
  verb: string,
  name: string,
  line: number,
  { sets }: TermContext,
): RouterStep[] | undefined {
  const community = sets.community.get(name) ?? new Unread(line, 'community', name, '(not defined)');
  if (community instanceof Unread) return [community];
  const operation = OPERATIONS.get(verb);
  const hasExpression = community.lists.some(({ expressions }) => expressions?.length);
  if (!operation || community.isInverted || (hasExpression && operation !== 'remove')) return undefined;
  // Junos keeps all kinds in one list, which `set` replaces.
  const emptied = COMMUNITY_KINDS.filter(
    (kind) => operation === 'replace' && community.lists.every((list) => list.kind !== kind),
  );
  const lists = [...community.lists, ...emptied.map((kind) => ({ kind, name, exact: [], isInline: true }))];
  return lists.map((list) => ({ kind: 'communities', operation, list }));
}

const OPERATIONS = new Map<string, 'add' | 'replace' | 'remove'>([
  ['add', 'add'],
  ['+', 'add'],
  ['set', 'replace'],
  ['=', 'replace'],
  ['delete', 'remove'],
  ['-', 'remove'],
]);
