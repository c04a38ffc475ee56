// The prefix lists that bgpq4 and bgpq3 print, in JSON and for each make of router.
import { makeRoute } from '../../../evaluator/route/route.ts';
import { JsonWalker } from '../json-walker.ts';
import { lengthRange } from '../length-ranges.ts';
import { fromLine, refuse, type Emit, type FormatDecoder, type ReaderContext } from '../route-decoder.ts';
import { numberOf, objectOf, optional, prefixOf, refuseUnquoted, refuseValue } from './fields.ts';

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})$`);

/** The lines that can start a list. */
const OPENING = anyOf(
  /(?:no )?(?:ip|ipv6) prefix-list \S+|(?:no )?prefix-set \S+(?: \{)?/, // Cisco, Arista, OpenBGPD
  /policy-options \{/, // Junos
  /(?:define )?\S+ = \[|(?:\S+=")?prefix \{/, // BIRD, OpenBGPD
  /undo ip ip(?:v6)?-prefix \S+|(?:no )?xpl ip(?:v6)?-prefix-list \S+/, // Huawei
  /\/?configure (?:router policy-options|policy-options|filter match-list)|\/routing-policy/, // Nokia
);
/** The other lines that hold no prefix. */
const FRAME = anyOf(
  /!.*|\}"?|\];|replace:|from \{|end-set|end-list|begin|exit|commit/,
  /(?:policy-statement|term|route-filter-list) \S+ \{/,
  /(?:no |delete )?(?:ip-|ipv6-)?prefix-(?:list|set) \S+(?: \{| create)?/,
);
/** What stands before the prefix in an entry. */
const BEFORE = anyOf(
  /(?:(?:ip|ipv6) prefix-list \S+ |ip ip(?:v6)?-prefix \S+ )?(?:(?:seq|index) \d+ )?(?:permit|deny) /,
  /route-filter |prefix |/,
  /\/routing filter (?:add action=accept chain=\S+ prefix=|rule add chain=\S+ rule="if \(dst(?:==| in ))/, // MikroTik
);
/** What follows it. The groups are the least and the greatest length. */
const AFTER = [
  /^(?: (?:ge|greater-equal) (?<least>\d+))?(?: (?:le|less-equal) (?<most>\d+))?$/,
  /^(?: type| mask-length-range)? exact$/,
  /^ (?:upto \/|type through \{ through-length )(?<most>\d+)$/,
  /^ (?:prefix-length-range \/?|mask-length-range |prefixlen |prefix-length=|&& dst-len in )(?<least>\d+)(?:-\/?|\.\.| - )(?<most>\d+)$/,
  /^ type range \{ start-length (?<least>\d+) end-length (?<most>\d+)$/,
  /^\{(?<least>\d+),(?<most>\d+)\}$/,
  /^ prefixlen = (?<least>(?<most>\d+))$/,
];
/** Huawei puts a space before the length. */
const ENTRY =
  /^(|.*?[ =])(\d+\.[\d.]+|[\da-f]*:[\da-f:.]+)[/ ](\d+)(.*?)(?:[,;]| \{(?: \})?| \}|\) \{accept\}")?$/i;
/** The one entry of an empty list. */
const DENY_ALL = /(?:^| )(?:deny (?:0\.0\.0\.0|::)\/0(?: le \d+)?|(?:0\.0\.0\.0|::)\/0 orlonger reject;)$/;

export function looksLikeBgpq4(firstLine: string): boolean {
  return (
    OPENING.test(firstLine) ||
    /^(?:(?:ip|ipv6) (?:prefix-list|ip(?:v6)?-prefix)|\/routing filter) /.test(firstLine)
  );
}

export function looksLikeBgpq4Json(head: string): boolean {
  return /^\s*\{\s*"[^"]*"\s*:\s*\[\s*(?:\]\s*$|\{[^{]*"exact"\s*:)/.test(head);
}

export function bgpq4TextDecoder({ tally }: ReaderContext): FormatDecoder {
  /** Nokia's MD-CLI gives an entry's lengths on lines of their own. */
  let open = '';

  function decode(text: string, line: number, emit: Emit): void {
    open = / type (?:range|through) \{[^}]*$/.test(text) ? `${text} ` : '';
    if (open || OPENING.test(text) || FRAME.test(text)) return;
    if (DENY_ALL.test(text)) {
      tally.skip('entries that deny everything');
      return;
    }
    const [, before = '', address, length, after = ''] = ENTRY.exec(text) ?? [];
    const lengths = AFTER.find((pattern) => pattern.test(after))?.exec(after);
    if (!address || !lengths || !BEFORE.test(before)) refuseUnquoted("a line of bgpq4's prefix lists");
    if (before.endsWith('deny '))
      refuse('A list that denies some prefixes is a policy, and not a list of routes.');
    emitEntry(`${address}/${length}`, lengths.groups?.least, lengths.groups?.most, line, emit);
  }

  return {
    push(text, line, emit) {
      try {
        decode(open + text.trim().replace(/\s+/g, ' '), line, emit);
      } catch (error) {
        throw fromLine(error, line);
      }
    },
    end() {
      if (open) refuse('The file ends inside an entry.');
    },
  };
}

export function bgpq4JsonDecoder(): FormatDecoder {
  return new JsonWalker({
    wants: (path) => path.length === 2,
    take(value, _path, line, emit) {
      const { prefix, exact, 'greater-equal': least, 'less-equal': most } = objectOf(value);
      if (exact !== ((least ?? most) === undefined))
        refuseValue(value, 'an exact prefix or a range of lengths');
      emitEntry(prefix, least, most, line, emit);
    },
  });
}

function emitEntry(text: unknown, least: unknown, most: unknown, line: number, emit: Emit): void {
  const prefix = prefixOf(text);
  emit(makeRoute(prefix, {}), line, lengthRange(prefix, optional(least, numberOf), optional(most, numberOf)));
}
