// AS-path expressions that do not search the plain text of a path, which is the only one that rtpol has. Under
// RFC 5396's dotted notation, an expression sees AS 65540 as `1.4`. EOS matches by AS number unless told otherwise.
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { hasWholeNumbersOnly } from '../../expressions/dialects.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix } from '../../expressions/print.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';
import { notModelled, numberOf } from '../not-modelled.ts';
import { asNumberOf } from '../values.ts';
import type { Configuration } from './configuration.ts';
import type { Traits } from './traits.ts';

/** `unknown` is `dot+`, or a router whose VRFs differ. */
export type Notation = 'plain' | 'dot' | 'unknown';

const SWITCH = /^(no |default )?(?:bgp asnotation|bgp asn notation|as-format)(?: (\S+))?$/;
const TOKEN =
  /\[0-9\]\+\\\.\[0-9\]\+|\[(?:0-9\\?\.|\\?\.0-9)\]\+|\[0-9\]\+|\d+\\\.\d+|(?:\d|\[[\d-]+\])+|\.\*|\)[*+?]?|[_^$ (|]/gy;
const UP_TO_65535 =
  '([0-9][0-9]?[0-9]?[0-9]?|[1-5][0-9][0-9][0-9][0-9]|6[0-4][0-9][0-9][0-9]|65[0-4][0-9][0-9]|655[0-2][0-9]|6553[0-5])';
const FROM_65536 =
  '(6553[6-9]|655[4-9][0-9]|65[6-9][0-9][0-9]|6[6-9][0-9][0-9][0-9]|[7-9][0-9][0-9][0-9][0-9]|[0-9][0-9][0-9][0-9][0-9][0-9]+)';
const NO_AS = '4294967296';

export function notationOf({ routers, sections }: Configuration, traits: Traits): Notation {
  const switchesIn = (all: Configuration['routers']): RegExpExecArray[] =>
    [...all.values()].flat(2).flatMap(({ text }) => [SWITCH.exec(text)].filter((found) => found !== null));
  const last = [...switchesIn(sections), ...switchesIn(routers)].at(-1);
  if (last) return last[1] || !last[2]?.endsWith('dot') ? 'plain' : 'dot';
  const notations = new Set(
    [...routers.values()].map(([first]) => {
      const header = first![0]!.text;
      const isImplied = traits.takesNotationFromAs && /^router bgp \d+\./.test(header);
      return / as-notation (\S+)/.exec(header)?.[1] ?? (isImplied ? 'dot' : 'plain');
    }),
  );
  const [only = 'plain'] = notations;
  return notations.size <= 1 && (only === 'plain' || only === 'dot') ? only : 'unknown';
}

/** The expression that matches the same paths in plain notation. It must stand for whole AS numbers. */
export function inPlainNotation(expression: string, notation: Notation): string {
  if (notation === 'plain' || /^(?:\^?\.[*+]\$?|\^\$|\.)$/.test(expression)) return expression;
  const tokens = expression.match(TOKEN) ?? [];
  const outline = tokens.map((token) => (/\d/.test(token) ? '1' : token)).join('');
  const isWhole = hasWholeNumbersOnly(outline) && pathInWholeNumbers(outline, ROUTER_SYNTAX) !== undefined;
  if (notation === 'unknown' || tokens.join('') !== expression || !isWhole) notModelled();
  return tokens.map((token) => (/\d/.test(token) ? plainNumbers(token) : token)).join('');
}

function plainNumbers(token: string): string {
  if (token === '[0-9]+') return UP_TO_65535;
  if (token.endsWith('+')) return token.includes(']+\\.') ? FROM_65536 : '[0-9]+';
  if (token.includes('.'))
    return /^[1-9]\d*\\\.(?:0|[1-9]\d*)$/.test(token)
      ? String(asNumberOf(token.replace('\\', '')) ?? NO_AS)
      : NO_AS;
  // The highest number that it matches.
  const highest = token.replace(
    /\[([\d-]+)\]/g,
    (_, digits: string) => digits.match(/\d/g)?.sort().at(-1) ?? '9',
  );
  if (Number(highest) <= 0xffff) return token;
  return highest === token || highest.length > 5 ? NO_AS : notModelled();
}

const RANGE = /(?<=^|[_^(| ])\[(\d+)-(\d+)\](?=$|[_$)| ])/g;
const AS_0 = /(?<=^|[_^(| ])0(?=$|[_$)| ])/g;

/** For one of EOS's. Apart from its ranges of ASes, it must mean the same by number and by character. */
export function inCharacters(expression: string): string {
  // Filters test for AS 0, which rtpol's own syntax refuses.
  const outline = expression.replace(RANGE, '1').replace(AS_0, '1');
  if (!hasWholeNumbersOnly(outline) || !pathInWholeNumbers(outline, ROUTER_SYNTAX)) notModelled();
  return expression.replace(RANGE, (_, first: string, last: string) => {
    const [low, high] = [numberOf(first), numberOf(last)];
    return low <= high ? `(${printPosix(digitsOf([[low, high]]))})` : notModelled();
  });
}
