import { COMMUNITY_KINDS as EVALUATOR_KINDS } from '../../../evaluator/route/community-kinds.ts';
import { quote } from '../../../yang/errors.ts';
import type { InputNode } from '../../documents/conversion.ts';
import { WELL_KNOWN_COMMUNITIES, type CommunityKindName } from '../vocabulary.ts';
import { OPENCONFIG_PATH } from '../../expressions/dialects.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';

/** The name of a set or policy. OpenDaylight gives the path of its list entry instead. */
export function referenceOf({ exactText }: InputNode): string {
  return /^\/[\w-]+:routing-policy\/.*\[[\w:-]*name="([^"]*)"\]$/.exec(exactText.trim())?.[1] ?? exactText;
}

export function tagOf(leaf: InputNode): string | number {
  const { text } = leaf;
  if (leaf.node.text?.trim() === '') leaf.refuse('The tag is empty.');
  if (/^0x[\da-f]+$/i.test(text)) {
    if (Number(text) <= 0xffffffff) return Number(text);
    return text
      .slice(2)
      .padStart(16, '0')
      .replace(/..(?!$)/g, '$&:');
  }
  // A JSON string of two digits is one octet in hexadecimal, as RFC 7951 has it. Longer ones can only be decimal.
  return /^\d+$/.test(text) && !(leaf.node.isQuoted && text.length === 2) ? Number(text) : text;
}

export function asPathMemberOf(leaf: InputNode): string | undefined {
  const expression = withoutCiscoQuotes(leaf.exactText) ?? leaf.exactText;
  const translated = pathInWholeNumbers(expression, OPENCONFIG_PATH);
  const advice =
    'It matches characters in a way that whole AS numbers cannot. Put "_" on both sides of each number';
  if (translated === undefined) leaf.lacksEquivalent(quote(expression), advice);
  return translated;
}

export function communityMemberOf(leaf: InputNode, kind: CommunityKindName): string | undefined {
  const { node, text } = leaf;
  // RFC 7951 makes a JSON string an expression, but some tools quote numbers. A longer one could match nothing.
  if (kind === 'community' && node.isQuoted && /^\d{1,5}$/.test(text)) {
    leaf.refuse(
      `${quote(text)} may be a number or an expression. Write 0:${text} for the one, (${text}) for the other.`,
    );
    return undefined;
  }
  return communityOf(leaf, kind);
}

export function communityOf(leaf: InputNode, kind: CommunityKindName): string | undefined {
  const { parse, format } = EVALUATOR_KINDS.find(({ name }) => name === kind)!;
  if (kind === 'community' && leaf.wordIn(WELL_KNOWN_COMMUNITIES)) return leaf.mapped(WELL_KNOWN_COMMUNITIES);
  const exact = parse(leaf.text);
  if (exact !== undefined) return format(exact);
  if (kind === 'community' && /^[A-Za-z][\w:-]*$/.test(leaf.text)) {
    leaf.lacksEquivalent(quote(leaf.text), 'Write the community in numbers, such as 65535:666');
    return undefined;
  }
  const expression = withoutCiscoQuotes(leaf.text)?.replace(/^_/, '^').replace(/_$/, '$') ?? leaf.text;
  // Of extended communities, only route targets and origins are spelled alike in both models. On a router, `_`
  // matches between communities.
  const isAlike = kind === 'community' ? !/[_ ]/.test(expression) : /^\^?route-[^_ |]*$/.test(expression);
  if (isAlike && parse(expression) === undefined && !/^\d+:\d+$/.test(expression)) return expression;
  leaf.lacksEquivalent(quote(leaf.text));
  return undefined;
}

function withoutCiscoQuotes(text: string): string | undefined {
  return /^ios-regex '(.*)'$/.exec(text)?.[1];
}
