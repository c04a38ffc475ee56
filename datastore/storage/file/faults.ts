import { getSystemErrorMap } from 'node:util';
import { RtpolError } from '../../../yang/errors.ts';

/** An error in the data folder, which keeps the server from starting. */
export function unusableFile(file: string, message: string): RtpolError {
  return new RtpolError({ tag: 'operation-failed', appTag: 'stored-data-unusable', file, message });
}

export const WAYS_OUT = 'Restore the folder from a backup, or move it away to begin again.';

export function damaged(file: string, fault: string): RtpolError {
  return unusableFile(file, `This file is damaged: ${fault}. ${WAYS_OUT}`);
}

export function cannotOpen(path: string, error: unknown): RtpolError {
  if (error instanceof RtpolError) return error;
  return unusableFile(
    path,
    `The data folder cannot be opened: ${causeOf(error)}. Mend that, name another with --data-dir, or use --in-memory.`,
  );
}

/** Describes a system error without the file's path, which clients should not see. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  const known = getSystemErrorMap().get(errno ?? 0);
  return known ? `${known[1]} (${known[0]})` : message;
}
