// Entity tags and timestamps (RFC 8040 sections 3.4.1, 3.5.1, 3.5.2 and 5.5). A tag reads
// `lineage-commit-encoding-variant`. An edit compares the first two parts, and a read compares all.
import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Precondition } from '../../datastore/apply-edits.ts';
import type { Version } from '../../datastore/revision.ts';
import { stampAt, type Stamp } from '../../datastore/stamps.ts';
import { holdsState } from '../../yang/schema/lineage.ts';
import type { DataPath, Schema } from '../../yang/model.ts';
import { impliedData } from '../../yang/tree/instance.ts';
import type { ServerEngine } from '../core/engine.ts';
import { DATASTORES } from '../core/reading/datastore-views.ts';
import { HttpError } from '../http/http-error.ts';
import type { Request } from '../http/resource.ts';
import { canBeAddedTo, isStored, type DataTarget } from './data-target.ts';
import { replyFormat, type Format } from './encodings.ts';
import { isDryRun, REVISION } from './query-parameters.ts';

type Headers = Record<string, string>;

/**
 * The validators of a read, and whether it is a 304. Throws a 412. A 404 must come first, and `revision`
 * must be the one that the data is read from.
 */
export function conditionalGet(
  engine: ServerEngine,
  request: Request,
  target: DataTarget,
  format: Format,
  revision: Version,
): { headers: Headers; notModified: boolean } {
  // State changes without a commit, so it has no validators.
  const isState = target.path.at(-1)?.node.config === false || request.query.get('content') === 'nonconfig';
  const current = isState ? undefined : validatorsOf(engine, revision, target, request, format);
  const hasTag = (tag: string): boolean => tag === current?.tag;
  const failed = failedPrecondition(request, { exists: true, modified: current?.time, hasTag });
  if (failed === 'If-Match' || failed === 'If-Unmodified-Since') throw refusal(failed, target.path);
  // A target keeps the tag that edits need, but its reports are what a poller is after.
  const showsReports = target.view.state && target.path[0]?.node.memberName === 'rtpol:targets';
  return { headers: current ? headersOf(current) : {}, notModified: failed !== undefined && !showsReports };
}

/** Throws a 412. `base` must be the revision that the edit applies to, or two writers could both win. */
export function checkPreconditions(base: Version, path: DataPath, request: Request): void {
  const failed = failedPrecondition(request, stateOf(base, path));
  if (failed) throw refusal(failed, path);
}

/** An operation has no tag of its own, so its conditions are about the whole datastores that it works on. */
export function preconditionOf(request: Request): Precondition | undefined {
  if (!Object.keys(request.headers).some((name) => name.startsWith('if-'))) return undefined;
  return (...datastores) => {
    const states = datastores.map((version) => stateOf(version, []));
    const failed = failedPrecondition(request, {
      exists: true,
      modified: Math.max(...datastores.map(({ stamps }) => stamps.changed.time)),
      hasTag: (tag) => states.some(({ hasTag }) => hasTag(tag)),
    });
    if (failed) throw refusal(failed, []);
  };
}

function stateOf(version: Version, path: DataPath): ResourceState {
  const stamp = ownStamp(version, path);
  return {
    exists: isStored(version.tree, path),
    modified: (stamp ?? version.stamps.changed).time,
    hasTag: (tag) => stamp !== undefined && tag.startsWith(`${version.lineage}-${commitOf(stamp)}-`),
  };
}

/** A revision's number is used again after a restore from a backup, so the id goes first. */
function commitOf({ id, revision }: Stamp): string | number {
  return id ?? revision;
}

export function revisionHeader({ number }: Version): Headers {
  return { 'rtpol-revision': String(number) };
}

/** For the reply to an edit: the revision, and the validators that a plain GET of the resource would give. */
export function headersAfterEdit(
  engine: ServerEngine,
  after: Version,
  target: DataTarget,
  { method, headers, caller, query }: Request,
): Headers {
  // A dry run's revision was never stored, and its number will stand for other content.
  if (isDryRun({ query })) return {};
  const hasValidators = method !== 'DELETE' && ownStamp(after, target.path);
  return {
    ...(target.view.source === 'running' && revisionHeader(after)),
    ...(hasValidators &&
      headersOf(validatorsOf(engine, after, target, { caller, query: new Map() }, replyFormat(headers)))),
  };
}

export function tagOfRunning(engine: ServerEngine, revision: Version, { headers, caller }: Request): string {
  const target = { view: DATASTORES.get('running')!, path: [] };
  return `"${validatorsOf(engine, revision, target, { caller, query: new Map() }, replyFormat(headers)).tag}"`;
}

function validatorsOf(
  { schema, datastore }: ServerEngine,
  revision: Version,
  target: Pick<DataTarget, 'view' | 'path'>,
  { caller, query }: Pick<Request, 'caller' | 'query'>,
  { encoding, isXmlList }: Format,
): { tag: string; time: number } {
  const { stamps, tree } = revision;
  const { view, path } = target;
  const own = ownStamp(revision, path) ?? stamps.changed;
  // Whether a default is in use can depend on any other node.
  const showsDefaults = view.defaults === 'all' || query.has('with-defaults') || !isStored(tree, path);
  const others = (showsDefaults ? [[]] : influences(schema, target)).map((other) => stampAt(stamps, other));
  // The access rules are those of <running>, whichever datastore or revision this is.
  const rules = view.source === 'candidate' || query.has(REVISION) ? datastore.current.id : undefined;
  const variant = [caller.user, rules, [...query].sort(), others.map(commitOf)];
  const digest = createHash('sha256').update(JSON.stringify(variant)).digest('hex').slice(0, 12);
  return {
    tag: `${revision.lineage}-${commitOf(own)}-${isXmlList ? 'xmllist' : encoding}-${digest}`,
    time: Math.max(own.time, ...others.map(({ time }) => time)),
  };
}

/** The configuration elsewhere that shapes a reply: the access rules, and the settings that state echoes. */
function influences({ root }: Schema, { view, path }: Pick<DataTarget, 'view' | 'path'>): DataPath[] {
  const names = ['ietf-netconf-acm:nacm'];
  if (view.state && holdsState(path.at(-1)?.node ?? root)) names.push('rtpol:evaluation');
  return root.children.filter(({ memberName }) => names.includes(memberName)).map((node) => [{ node }]);
}

/** When the resource last changed, if it is stored or implied (an unset default, an empty container). */
function ownStamp({ tree, stamps }: Version, path: DataPath): Stamp | undefined {
  const last = path.at(-1);
  const isImplied = last && last.key === undefined && impliedData(last.node) !== undefined;
  return canBeAddedTo(tree, isImplied ? path.slice(0, -1) : path) ? stampAt(stamps, path) : undefined;
}

function headersOf({ tag, time }: { tag: string; time: number }): Headers {
  return { etag: `"${tag}"`, 'last-modified': new Date(time).toUTCString() };
}

function refusal(header: string, path: DataPath): HttpError {
  const message = `The condition in ${header} does not hold. Read the resource again to see what it is now.`;
  return new HttpError(412, 'operation-failed', message, { path });
}

// Conditional requests (RFC 9110 section 13).

/** What the conditions are tested against. */
interface ResourceState {
  readonly exists: boolean;
  /** In milliseconds. Absent when it is not known. */
  readonly modified: number | undefined;
  /** Takes an entity tag without its quotes. */
  readonly hasTag: (tag: string) => boolean;
}

type ConditionHeader = 'If-Match' | 'If-Unmodified-Since' | 'If-None-Match' | 'If-Modified-Since';

/** The first condition that is false, in the order of section 13.2.2. */
function failedPrecondition(
  { method, headers }: { method: string; headers: IncomingHttpHeaders },
  state: ResourceState,
): ConditionHeader | undefined {
  const { 'if-match': match, 'if-none-match': noneMatch } = headers;
  // Dates have whole seconds. A comparison with NaN is false, which ignores an absent or invalid one.
  const modified = Math.floor((state.modified ?? NaN) / 1000) * 1000;
  if (match !== undefined) {
    if (!matches(match, state, 'strong')) return 'If-Match';
  } else if (modified > parseHttpDate(headers['if-unmodified-since'])) return 'If-Unmodified-Since';

  if (noneMatch !== undefined) return matches(noneMatch, state, 'weak') ? 'If-None-Match' : undefined;
  const isRead = method === 'GET' || method === 'HEAD';
  return isRead && modified <= parseHttpDate(headers['if-modified-since']) ? 'If-Modified-Since' : undefined;
}

function matches(field: string, { exists, hasTag }: ResourceState, comparison: 'strong' | 'weak'): boolean {
  if (field === '*') return exists;
  const tags = Array.from(field.matchAll(/(W\/)?"([^"]*)"/g));
  return tags.some(([, weak, tag]) => (comparison === 'weak' || !weak) && hasTag(tag!));
}

const IMF_DATE = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850_DATE = /^\w{6,9}, (\d\d)-(\w{3})-(\d\d) (\d\d:\d\d:\d\d) GMT$/;
const ASCTIME_DATE = /^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/** The three forms of section 5.6.7, or NaN. `Date.parse` alone finds a date in almost anything. */
function parseHttpDate(text = ''): number {
  if (IMF_DATE.test(text)) return Date.parse(text);
  if (ASCTIME_DATE.test(text)) return Date.parse(`${text} GMT`);
  const [, day, month, shortYear, time] = RFC_850_DATE.exec(text) ?? [];
  if (time === undefined) return NaN;
  const latest = new Date().getUTCFullYear() + 50;
  return Date.parse(`${day!} ${month!} ${latest - ((latest - Number(shortYear)) % 100)} ${time} GMT`);
}
