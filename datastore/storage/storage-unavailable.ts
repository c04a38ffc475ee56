import { RtpolError } from '../../yang/errors.ts';

export const STORAGE_UNAVAILABLE = 'storage-unavailable';
/** A write may or may not have been stored. RESTCONF answers 504. */
export const OUTCOME_UNKNOWN = 'outcome-unknown';

/** The fault is the store's and not the request's, which may succeed later. RESTCONF answers 503. */
export function storageUnavailable(message: string): RtpolError {
  return new RtpolError({ tag: 'resource-denied', appTag: STORAGE_UNAVAILABLE, message });
}
