import { EVALUATE, inputBody } from './api.ts';
import type { Question } from './model.ts';
import { JSON_TYPE } from './request.ts';

/** Inside single quotes, a POSIX shell gives a meaning to nothing but the quote. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function curlCommand(question: Question): string {
  return [
    `curl ${quoted(location.origin + EVALUATE)}`,
    `-H ${quoted(`Content-Type: ${JSON_TYPE}`)}`,
    `-d ${quoted(inputBody(question))}`,
  ].join(' \\\n  ');
}
