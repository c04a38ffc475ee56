import { DATASTORES } from '../../core/reading/datastore-views.ts';
import { DIRECTIONS } from '../../core/reading/page.ts';
import { CONTENTS, DEFAULTS_MODES } from '../../core/reading/selection.ts';
import { LONGEST_COMMENT } from '../../restconf/query-parameters.ts';
import { TEXT, type Json } from './parts.ts';

type Row = readonly [description: string, schema?: Json];

const TIME = { type: 'string', format: 'date-time' };

const QUERY: Record<string, Row> = {
  content: ['Configuration, state or both.', { enum: CONTENTS }],
  depth: [
    'How many levels to return: 1 to 65535, or unbounded.',
    { ...TEXT, pattern: '^([1-9][0-9]{0,4}|unbounded)$' },
  ],
  fields: ['The nodes to return, such as `name;statements/statement(name)`.'],
  'with-defaults': ['How to report default values (RFC 6243).', { enum: DEFAULTS_MODES }],
  'with-origin': ['Annotate nodes with their origin. Only in the operational datastore.', { const: '' }],
  limit: [
    'For a whole list or leaf-list: the most entries to return, or unbounded.',
    { ...TEXT, pattern: '^(0*[1-9][0-9]{0,9}|unbounded)$' },
  ],
  offset: [
    'For a whole list or leaf-list: how many entries to skip. Not with cursor.',
    { ...TEXT, pattern: '^[0-9]+$' },
  ],
  cursor: ['For a whole list or leaf-list: the entry to begin at, from the `next` or `previous` of a page.'],
  direction: ['For a whole list or leaf-list: the order in which to go through it.', { enum: DIRECTIONS }],
  insert: [
    'Where the entry goes in a list that the user orders.',
    { enum: ['first', 'last', 'before', 'after'] },
  ],
  point: ['The path of the entry to go before or after.'],
  'dry-run': ['Make every check and answer as the edit would, but store nothing.', { enum: ['', 'true'] }],
  'allow-unguarded': [
    'Let the edit remove a guard. It takes the right to write the invariants.',
    { enum: ['', 'true'] },
  ],
  comment: [
    "The commit's comment, which the history keeps. A space is `%20`, never `+`.",
    { ...TEXT, maxLength: LONGEST_COMMENT },
  ],
  revision: ['Read this kept revision. Only in the running datastore.', { ...TEXT, pattern: '^[0-9]+$' }],
  filter: ['An XPath expression that a notification must satisfy.'],
  'start-time': ['Replay the notifications since this time.', TIME],
  'stop-time': ['End the stream at this time. It needs a start-time.', TIME],
};

const HEADERS: Record<string, Row> = {
  'If-Match': ['Go on only if the resource has one of these entity tags.'],
  'If-None-Match': ['Go on only if the resource has none of these entity tags.'],
  'If-Modified-Since': ['Answer 304 unless the resource changed after this date.'],
  'If-Unmodified-Since': ['Go on only if the resource did not change after this date.'],
  'Last-Event-ID': ['Replay the commits after the event with this id, or send `rtpol:events-lost`.'],
};

const PATH: Record<string, Row> = {
  path: [
    'A path as in RFC 8040 section 3.5.3, such as `rtpol:attachment-points/attachment-point=peer-1`. ' +
      'Its slashes, equals signs and commas go as they are: only key values are percent-encoded. ' +
      'Most generated clients encode them all, so prefer a path that names the resource.',
  ],
  datastore: [
    'A datastore (RFC 8527).',
    { enum: Array.from(DATASTORES.keys(), (name) => `ietf-datastores:${name}`) },
  ],
  encoding: ['The encoding of the notifications.', { enum: ['json', 'xml'] }],
  file: ['A module or submodule of the YANG library, as `name@revision.yang`.'],
};

function located(place: string, rows: Record<string, Row>): [string, Json][] {
  return Object.entries(rows).map(([name, [description, schema = TEXT]]) => [
    name,
    { name, in: place, ...(place === 'path' && { required: true }), description, schema },
  ]);
}

const UNTAGGED_DEFAULTS = {
  name: 'with-defaults',
  in: 'query',
  description: 'How to report default values (RFC 6243).',
  schema: { enum: DEFAULTS_MODES.filter((mode) => mode !== 'report-all-tagged') },
};

export const PARAMETERS: Json = Object.fromEntries([
  ['untagged-defaults', UNTAGGED_DEFAULTS],
  ...located('path', PATH),
  ...located('query', QUERY),
  ...located('header', HEADERS),
]);

export const CONDITIONS = ['If-Match', 'If-None-Match', 'If-Unmodified-Since'];
