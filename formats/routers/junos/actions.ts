// A term's `then`, or a route filter's own actions.
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { decision, set, type RouterChange, type RouterStep } from '../model.ts';
import { asnIn, numberIn } from '../values.ts';
import { COMMUNITY_KINDS } from './bgp-sets.ts';
import { ORIGIN, type TermContext } from './conditions.ts';
import { pending } from './pending.ts';
import { Unread, type Phrase } from './tree.ts';

/** Each sets something that rtpol's routes do not have, and that no condition which it understands can test. */
const SIDE_EFFECT = new RegExp(
  `^(?:${[
    '(?:color2?|metric2|tag2)(?: add| subtract)? \\d+',
    '(?:class|cos-next-hop-map|damping|destination-class|forwarding-class|source-class) \\S+',
    'add-path send-count \\d+',
    'aigp-originate(?: distance \\d+)?',
    'bgp-output-queue-priority (?:expedited|(?:priority )?\\d+)',
    'install-nexthop(?: except)?(?: strict)? (?:static-)?lsp(?:-regex)? \\S+',
    'label-allocation per-(?:nexthop|table|prefix)',
    'load-balance (?:per-(?:packet|flow|prefix)|consistent-hash|random|(?:source|destination)-ip-only)',
    'multipath-resolve',
    'next-hop (?:discard|reject)',
    'prefix-segment(?: algorithm \\d+)?(?: index \\d+)?(?: node-segment)?',
    'priority (?:high|medium|low)',
    'tunnel-attribute (?:set|remove) \\S+',
    'validation-state (?:valid|invalid|unknown)',
  ].join('|')})$`,
);

export function readActions(phrases: readonly Phrase[], context: TermContext): RouterStep[] {
  const texts = new Set(phrases.map(({ words }) => words.join(' ')));
  const leavesPolicy = texts.has('next policy');
  // Wherever it is written, `next` wins over `accept` and `reject`.
  const decides = !leavesPolicy && !texts.has('next term') && texts.has('accept') !== texts.has('reject');
  const [steps, seen] = [[] as RouterStep[], new Set<string>()];
  const isExpansion = ({ words }: Phrase): number => Number(words[0] === 'as-path-expand');
  for (const { words, line } of phrases.toSorted((a, b) => isExpansion(a) - isExpansion(b))) {
    const [keyword, ...rest] = words as [string, ...string[]];
    const [text, family] = [words.join(' '), keyword === 'reject' ? 'accept' : keyword];
    if (SIDE_EFFECT.test(text)) {
      context.report(line, `then ${text}`);
      continue;
    }
    const isRepeated = seen.has(family) && keyword !== 'community';
    seen.add(family);
    const changesNothing =
      /^(?:accept|reject|next term|next policy|trace)$/.test(text) ||
      (decides && /^default-action (?:accept|reject)$/.test(text));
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
    case 'as-path-prepend': {
      const asns = asnsIn(value);
      return asns && [{ kind: 'prepend', asns, times: 1 }];
    }
    case 'as-path-expand':
      return expansions(value);
    case 'default-action':
      return /^(?:accept|reject)$/.test(value)
        ? [
            pending(new Unread(line, 'then', keyword, value, "(outside a session's own chain)"), {
              what: 'chain',
              accepts: value === 'accept',
            }),
          ]
        : undefined;
    case 'metric':
      return metricChanges(value, context);
    case 'local-preference': {
      const amount = amountIn(value);
      if (amount !== undefined) return [{ kind: 'add', attribute: 'local-pref', amount, ifAbsent: 100 }];
      return number === undefined ? undefined : [set('local-pref', number)];
    }
    case 'origin':
      return ORIGIN.test(value) ? [set('origin', value)] : undefined;
    case 'next-hop': {
      const what = value === 'peer-address' ? 'sender' : value === 'self' && value;
      if (what) return [pending(new Unread(line, 'then', keyword, value, '(in this place)'), { what })];
      const address = parseAddress(value);
      return address && [set('next-hop', formatAddress(address))];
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

/** Of `add N` or `subtract N`. */
function amountIn(value: string, most?: number): number | undefined {
  const [, how, digits] = /^(add|subtract) (\d+)$/.exec(value) ?? [];
  const size = numberIn(digits, most);
  return size && (how === 'add' ? size : -size);
}

function metricChanges(value: string, { metrics }: TermContext): RouterChange[] | undefined {
  const igp = /^igp(?: (-?\d{1,9}))?$/.exec(value);
  if (igp && !metrics.includes('metric')) {
    const amount = Number(igp[1] ?? 0);
    const offset: RouterChange[] = amount === 0 ? [] : [{ kind: 'add', attribute: 'med', amount }];
    return [{ kind: 'med-from-igp', adds: false }, ...offset];
  }
  // The draft's pattern for a signed MED has gaps above this.
  const [metric, amount] = [numberIn(value), amountIn(value, 3_999_999_999)];
  if (metric !== undefined) return metrics.map((attribute) => set(attribute, metric));
  return amount === undefined ? undefined : metrics.map((attribute) => ({ kind: 'add', attribute, amount }));
}

function asnsIn(value: string): number[] | undefined {
  const asns = value.trim().split(/ +/).map(asnIn);
  return asns.includes(undefined) || asns.length > 255 ? undefined : (asns as number[]);
}

function expansions(value: string): RouterChange[] | undefined {
  const lastAs = /^last-as(?: count (\d+))?$/.exec(value);
  const [times, asns] = [lastAs && numberIn(lastAs[1] ?? '1', 32), asnsIn(value)];
  if (times) return [{ kind: 'edit-path', operation: 'repeat-last-as', times }];
  return asns && [{ kind: 'edit-path', operation: 'expand', asns }];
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
