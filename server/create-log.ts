import { destination, pino, type Logger } from 'pino';

export function createLog(level: string): Logger {
  return pino({ level }, destination({ fd: process.stderr.fd, sync: true }));
}
