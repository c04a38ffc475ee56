// Users' text in what people read. It must not steer a terminal, forge a line, reorder its neighbors or fill a log.

const LONGEST_QUOTE = 120;
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
/** JSON itself escapes the control characters below the space. */
const UNPRINTABLE_IN_JSON = /[\x7f-\x9f\p{Bidi_Control}\u2028\u2029]/gu;

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (one) => (one <= '\xff' ? `\\x${hex(one, 2)}` : `\\u${hex(one, 4)}`));
}

/** JSON text with the same value. */
export function printableJson(json: string): string {
  return json.replace(UNPRINTABLE_IN_JSON, (one) => `\\u${hex(one, 4)}`);
}

/** With a space for each control character or other one that YANG's strings should not have. */
export function asYangString(text: string): string {
  return text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ');
}

/** Only the start of a long text. It never ends in half a character. */
export function shortened(text: string, longest = LONGEST_QUOTE): string {
  return text.length > longest ? `${text.slice(0, longest).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** What a parser met in place of what it expected. Only a mark is quoted, as the file may be one of secrets. */
export function describeUnexpected(character: string): string {
  return /[\p{L}\p{N}]/u.test(character) ? 'other text' : printableJson(JSON.stringify(character));
}
