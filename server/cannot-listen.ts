import { RtpolError } from '../yang/errors.ts';

/** For the `catch` of a listener's start. */
export function cannotListen({ host, port }: { host: string; port: number }): (error: unknown) => never {
  return (error) => {
    const message = `Cannot listen on ${host}, port ${port}: ${(error as Error).message}`;
    throw new RtpolError({ type: 'transport', tag: 'operation-failed', message });
  };
}
