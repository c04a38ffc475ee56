// Markdown for a comment on a pull request, as GitHub renders it.
import { printable } from '../yang/printable.ts';

/** GitHub refuses a longer comment. It counts characters, so counting bytes is safe. */
export const LONGEST_COMMENT = 65_536;

/**
 * Users' text as a code span. Backslashes would stop markup and HTML, but not a mention, an issue's number or a link.
 * In a table's cell, `|` needs a backslash too.
 */
export function code(text: string): string {
  const shown = printable(text) || ' ';
  const longestRun = (shown.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ['`'.repeat(longestRun + 1), /^[` ]|[` ]$/.test(shown) ? ' ' : ''];
  return fence + pad + shown + pad + fence;
}

/** `summary` is read as HTML, so it must hold no user's text. */
export function folded(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

/** As many of the first blocks as fit in a comment. `describeCut` words the last line, given how many were kept. */
export function fitted(
  blocks: readonly string[],
  describeCut: (kept: number) => string,
  longest = LONGEST_COMMENT,
): string {
  const whole = `${blocks.join('\n\n')}\n`;
  if (Buffer.byteLength(whole) < longest) return whole;
  let [kept, size] = [0, 0];
  for (const block of blocks) {
    size += Buffer.byteLength(block) + 2;
    if (size + Buffer.byteLength(describeCut(kept + 1)) + 1 >= longest) break;
    kept++;
  }
  return `${[...blocks.slice(0, kept), describeCut(kept)].join('\n\n')}\n`;
}
