// Integers and decimal64 (RFC 7950 sections 9.2 and 9.3).
import { describeBounds, isWithin } from '../bounds.ts';
import type { DecimalType, IntegerType } from '../../model.ts';
import { formatScaled, parseDefaultInteger, parseJsonInteger, parseScaled } from '../numerals.ts';
import type { Form } from '../parsing.ts';
import type { Reader } from './reader.ts';

const MOST_KNOWN = 256;

export function integerReader({ name, range }: IntegerType): Reader {
  const isWide = name.endsWith('64');
  // A long list has few different lengths or metrics, and exact arithmetic is slow.
  const known = new Map<string, bigint | number>();
  const read = (text: string, form: Form): bigint | number | undefined => {
    const earlier = known.get(text);
    if (earlier !== undefined) return earlier;
    const integer = parseInteger(text, form);
    if (integer === undefined || !isWithin(range, integer)) return undefined;
    const value = isWide ? integer : Number(integer);
    // Every form reads the canonical text alike.
    if (known.size < MOST_KNOWN && text === String(integer)) known.set(String(integer), value);
    return value;
  };
  return {
    jsonForm: isWide ? 'string' : 'number',
    keepsSpace: false,
    read,
    explain: (text, form) => ({
      expected: `an integer in ${describeBounds(range)}`,
      broken: parseInteger(text, form) === undefined ? undefined : range,
    }),
  };
}

export function decimalReader({ fractionDigits, range }: DecimalType): Reader {
  return {
    jsonForm: 'string',
    keepsSpace: false,
    read(text) {
      const scaled = parseScaled(text, fractionDigits);
      return scaled !== undefined && isWithin(range, scaled)
        ? formatScaled(scaled, fractionDigits)
        : undefined;
    },
    explain: (text) => ({
      expected: `a number in ${describeBounds(range, fractionDigits)}, in steps of ${formatScaled(1n, fractionDigits)}`,
      broken: parseScaled(text, fractionDigits) === undefined ? undefined : range,
    }),
  };
}

function parseInteger(text: string, form: Form): bigint | undefined {
  if (form === 'number') return parseJsonInteger(text);
  return form === 'module' ? parseDefaultInteger(text) : parseScaled(text, 0);
}
