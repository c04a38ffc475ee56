import { destination, pino, type Logger } from 'pino';
import { printableJson, shortened } from '../yang/printable.ts';

const LONGEST_FIELD = 1000;

export function createLog(level: string): Logger {
  const log = (fields: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [
        name,
        typeof value === 'string' ? shortened(value, LONGEST_FIELD) : value,
      ]),
    );
  return pino(
    { level, formatters: { log }, hooks: { streamWrite: printableJson } },
    destination({ fd: process.stderr.fd, sync: true }),
  );
}
