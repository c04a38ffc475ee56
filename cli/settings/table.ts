// Each row is a flag of `rtpol serve`, an RTPOL_* variable and a key of the settings file.
import { ROUTER_DIALECTS } from '../../library/load.ts';
import { DEFAULT_ETCD_PREFIX } from '../../server/cluster-options.ts';
import { DEFAULT_LIMITS, DEFAULT_REQUEST_TIMEOUT } from '../../library/limits.ts';
import { integer, listOf, oneOf, origin, path, text, toggle, type Kind } from './kinds.ts';

type Row = readonly [kind: Kind<unknown>, meaning: string, byDefault?: string | number | boolean];

const LOG_LEVEL = oneOf('level', ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']);

/** A row named as one of the engine's limits sets that limit. */
const TABLE = {
  host: [text('address'), 'the address to listen on', '127.0.0.1'],
  port: [integer(0, 65535), 'the port to listen on; 0 picks a free one', 8080],
  netconfPort: [integer(0, 65535), 'also serve NETCONF over SSH on this port; 0 picks a free one'],
  sshHostKey: [path('file'), 'the SSH private key; otherwise one is generated'],
  load: [listOf(path('file')), "JSON, XML, YAML or a router's text; several are merged in order"],
  from: [oneOf('dialect', [...ROUTER_DIALECTS]), "of routers' own text, where the content does not tell"],
  dataDir: [path('dir'), 'keep every commit in this folder'],
  defaultDataDir: [
    path('dir'),
    "where commits go if no other store is named; made at a client's first commit",
    './rtpol-data',
  ],
  inMemory: [toggle, 'store nothing, and forget every commit at a stop', false],
  etcd: [
    { ...listOf(origin), takesCommas: true },
    'share the configuration through this etcd; commas separate its members',
  ],
  etcdPrefix: [text('prefix'), 'where the keys begin in etcd', DEFAULT_ETCD_PREFIX],
  etcdCa: [path('file'), "trust these authorities for etcd's certificates, in PEM"],
  etcdCert: [path('file'), 'a client certificate for etcd, in PEM'],
  etcdKey: [path('file'), "that certificate's private key, in PEM"],
  yangDir: [listOf(path('dir')), 'implement each YANG module in this folder'],
  logLevel: [LOG_LEVEL, 'the least severe level to log', 'info'],
  tlsCert: [path('file'), "the server's certificate chain, in PEM"],
  tlsKey: [path('file'), "the server's private key, in PEM"],
  tlsClientCa: [path('file'), 'accept client certificates from these authorities, in PEM'],
  users: [path('file'), 'accept the passwords and SSH keys in this file, which rtpol passwd writes'],
  admin: [listOf(text('name')), 'a recovery user, whom access rules do not bind'],
  insecure: [toggle, 'listen beyond loopback without TLS or authentication', false],
  requestTimeout: [
    integer(1, 86_400, 'seconds'),
    'seconds for a request to arrive, to wait for memory, or to read on',
    DEFAULT_REQUEST_TIMEOUT,
  ],
  maxBodyBytes: [
    integer(1, 2 ** 31 - 1),
    'bytes in a body, after decompression',
    DEFAULT_LIMITS.maxBodyBytes,
  ],
  maxNesting: [integer(1, 1000), 'levels of nesting in a document', DEFAULT_LIMITS.maxNesting],
  maxRoutes: [integer(1, 1e8), 'routes in one request', DEFAULT_LIMITS.maxRoutes],
  maxRevisions: [integer(1, 10_000), 'revisions kept for rollback', DEFAULT_LIMITS.maxRevisions],
  maxHistoryBytes: [
    integer(0, 2 ** 40),
    'bytes that those revisions may take; otherwise an eighth of the heap, up to 512 MiB',
  ],
  maxErrors: [integer(1, 10_000), 'errors in one reply', DEFAULT_LIMITS.maxErrors],
  maxCallDepth: [integer(1, 500), 'levels of call-policy', DEFAULT_LIMITS.maxCallDepth],
  maxStatementVisits: [
    integer(1, 1e9),
    'statements that a route can visit',
    DEFAULT_LIMITS.maxStatementVisits,
  ],
  maxProofSteps: [
    integer(1, 1e12),
    'steps of one proof, past which it is undecided',
    DEFAULT_LIMITS.maxProofSteps,
  ],
} as const satisfies Record<string, Row>;

type ValueOf<Given> = Given extends readonly [Kind<infer Value>, string, ...infer Default]
  ? Value | (Default extends [] ? undefined : never)
  : never;

export type Settings = { readonly [Key in keyof typeof TABLE]: ValueOf<(typeof TABLE)[Key]> };

export const SETTINGS = Object.entries<Row>(TABLE).map(([key, [kind, meaning, byDefault]]) => {
  const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return {
    key,
    name,
    variable: `RTPOL_${name.toUpperCase().replaceAll('-', '_')}`,
    kind,
    meaning,
    byDefault,
  };
});
