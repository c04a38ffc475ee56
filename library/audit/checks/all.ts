import { BOGON_ASN } from './bogon-asn.ts';
import { BOGON_PREFIX } from './bogon-prefix.ts';
import type { Check } from './check.ts';
import { DEFAULT_ROUTE } from './default-route.ts';
import { GRACEFUL_SHUTDOWN } from './graceful-shutdown.ts';
import { NO_EXPORT_FILTER, NO_IMPORT_FILTER } from './no-filter.ts';
import { NO_PREFIX_LIMIT } from './no-prefix-limit.ts';
import { OPEN_CUSTOMER } from './open-customer.ts';
import { OWN_PREFIX } from './own-prefix.ts';
import { ROUTE_LEAK } from './route-leak.ts';
import { RPKI_INVALID } from './rpki-invalid.ts';
import { TOO_SPECIFIC } from './too-specific.ts';
import { TRANSIT_PATH } from './transit-path.ts';

/** The worst first. */
export const CHECKS: readonly Check[] = [
  ROUTE_LEAK,
  NO_IMPORT_FILTER,
  NO_EXPORT_FILTER,
  OPEN_CUSTOMER,
  OWN_PREFIX,
  DEFAULT_ROUTE,
  BOGON_PREFIX,
  TRANSIT_PATH,
  TOO_SPECIFIC,
  BOGON_ASN,
  RPKI_INVALID,
  NO_PREFIX_LIMIT,
  GRACEFUL_SHUTDOWN,
];
