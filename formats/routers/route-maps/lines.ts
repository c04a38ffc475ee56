// The lines of a saved configuration, without what the terminal added.
import { RtpolError } from '../../../yang/errors.ts';
import { heedHeap } from '../../../yang/heap.ts';
import type { Line } from '../not-modelled.ts';
import { spelledOut } from './abbreviations.ts';

/* eslint-disable no-control-regex */
const ESCAPE = String.raw`(?:\x1b|\^\[)\[[\d;?]*[A-Za-z]`;
const BACK = String.raw`(?:(?:\x08|\^H)+|(?:\r|\^M)\0?(?!\n))`;
/** The prompt, and the codes that rub it out. Some tools save those as `^H`, `^M` and `^[`. */
const PAGER = new RegExp(
  String.raw`^(?:${ESCAPE}){0,9} ?<?-{2,3} ?\(?More\)? ?-{2,3}>?(?:${ESCAPE}){0,9}(?: ?(?:${ESCAPE}){0,9}${BACK}(?: +${BACK})?| (?=${ESCAPE}))?(?:${ESCAPE}){0,9}`,
  'gim',
);
const CODES = /\x1b\[[\d;?]*[A-Za-z]|\x1b[=>]|(?<=\r)\0|\^M(?=\r?$)/gm;
/* eslint-enable no-control-regex */
/** Only a whole configuration has one of these, and such a one closes with `end`. */
const OPENING =
  /^(?:Current configuration ?:|boot-start-marker$|!! IOS XR Configuration|! boot system \S+\.swi$)/;
const CONFIGURATION_PROMPT = /^[\w.@/:-]+\(config[\w.:/-]*\)#/;
const BANNER = /^banner (?!motd (?:default$|file |line ))[\w-]+(?: (\^C|\S)(.*))?$/;

/** As the screen showed it, with each line where it was. A copy from a web page has no-break spaces. */
export function withoutTerminalCodes(text: string): string {
  return text.replace(PAGER, '').replace(CODES, '').replaceAll('\u00A0', ' ');
}

export function* linesOf(text: string, ignoresCase: boolean): Generator<Line> {
  let banner: { line: number; end: string } | undefined;
  let unended: number | undefined;
  let index = -1;
  for (const [, raw = ''] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) {
    index++;
    if (banner) {
      if (banner.end === 'EOF' ? raw.trim() === 'EOF' : raw.includes(banner.end)) banner = undefined;
      continue;
    }
    heedHeap();
    const typed = raw.replace(CONFIGURATION_PROMPT, '');
    const words = typed.trim().replace(/\s{2,}|[^\S ]/g, ' ');
    if (OPENING.test(words)) unended ??= index + 1;
    else if (words === 'end') unended = undefined;
    const opening = BANNER.exec(words);
    if (opening) {
      const [, end = 'EOF', rest = ''] = opening;
      if (!rest.includes(end)) banner = { line: index + 1, end };
    } else if (words !== '' && !words.startsWith('!') && !words.startsWith('#')) {
      // YANG's strings have no control characters.
      const printable = words.replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, '\uFFFD');
      yield { line: index + 1, indent: typed.search(/\S/), text: spelledOut(printable, ignoresCase) };
    }
  }
  if (banner) {
    const message = 'This banner never ends, so it would hide the rest of the file.';
    throw new RtpolError({ tag: 'invalid-value', line: banner.line, message });
  }
  if (unended !== undefined) {
    const message =
      'This configuration has no "end" line, so it may be cut short. If it is whole, add that line.';
    throw new RtpolError({ tag: 'invalid-value', line: unended, message });
  }
}
