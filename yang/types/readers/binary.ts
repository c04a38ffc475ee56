// RFC 7950 section 9.8.
import { describeBounds, isWithin } from '../bounds.ts';
import type { BinaryType, Form } from '../model.ts';
import type { Reader } from './reader.ts';

export function binaryReader({ length }: BinaryType): Reader {
  return {
    jsonForm: 'string',
    keepsSpace: false,
    read(text, form) {
      const octets = decode(text, form);
      return octets && (!length || isWithin(length, octets.length)) ? octets.toString('base64') : undefined;
    },
    explain: (text, form) =>
      length && decode(text, form)
        ? { expected: `base64 for ${describeBounds(length)} octets`, broken: length }
        : { expected: 'padded base64' },
  };
}

/** Buffer skips what it cannot read, so the text is checked first. In XML it may be wrapped in lines. */
function decode(text: string, form: Form): Buffer | undefined {
  const base64 = form === 'text' ? text.replace(/[ \t\r\n]+/g, '') : text;
  const isValid = base64.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(base64.replace(/==?$/, ''));
  return isValid ? Buffer.from(base64, 'base64') : undefined;
}
