// Every call that the page makes. None reads a defined set, or more of a policy than its names.
import {
  CANDIDATE,
  type Chain,
  type ChainChoice,
  type Commit,
  type DiffAnswer,
  type Direction,
  type LintAnswer,
  type OriginsAnswer,
  type Point,
  type Question,
  type Result,
  type RouteJson,
  type SearchAnswer,
  type Verdict,
} from './model.ts';
import { entityTag, Refusal, request, TooLarge } from './request.ts';
import { Sources } from './sources.ts';

export const EVALUATE = '/restconf/operations/rtpol:evaluate';

const MAX_LIST_BYTES = 256 * 1024;
const MAX_OUTPUT_BYTES = 32 * 1024 * 1024;

type Named = readonly { readonly name: string }[];
type ApplyPolicy = Partial<
  Record<`${Direction}-policy`, string[]> & Record<`default-${Direction}-policy`, Result>
>;

export function inputBody(input: object): string {
  return JSON.stringify({ 'rtpol:input': input });
}

async function invoke(path: string, input: object): Promise<unknown> {
  const reply = (await request(path, MAX_OUTPUT_BYTES, inputBody(input))) as { 'rtpol:output'?: unknown };
  return reply['rtpol:output'] ?? {};
}

/** Undefined if it is absent, hidden from this user, or too long to list. */
async function read(datastore: string, path: string): Promise<unknown> {
  try {
    return await request(`/restconf/ds/${datastore}${path}`, MAX_LIST_BYTES);
  } catch (error) {
    const isHidden = error instanceof Refusal && [403, 404].includes(error.status);
    if (isHidden || error instanceof TooLarge) return undefined;
    throw error;
  }
}

export async function evaluate(question: Question): Promise<Verdict> {
  return (await invoke(EVALUATE, question)) as Verdict;
}

/** An empty chain that accepts gives the route back in the server's spelling, which can then be compared. */
export async function canonicalRoute(route: RouteJson): Promise<RouteJson> {
  return ((await invoke(EVALUATE, { 'default-policy': 'accept-route', route })) as Verdict).route!;
}

export async function lint(datastore: string): Promise<LintAnswer> {
  return (await invoke('/restconf/operations/rtpol:lint', { datastore })) as LintAnswer;
}

/** A user who may not ask for origins gets the configuration's own names. */
export async function readSources(datastore: string, names: readonly string[]): Promise<Sources> {
  if (names.length === 0) return new Sources();
  try {
    const input = { datastore, name: [...new Set(names)] };
    return new Sources((await invoke('/restconf/operations/rtpol:origins', input)) as OriginsAnswer);
  } catch (error) {
    if (error instanceof TooLarge || (error instanceof Refusal && error.status < 500)) return new Sources();
    throw error;
  }
}

/** It changes whenever anything in the datastore does. */
export function readVersion(datastore: string): Promise<string | undefined> {
  return entityTag(`/restconf/ds/${datastore}?depth=1`);
}

export async function search(chain: ChainChoice, where: RouteJson, result?: string): Promise<SearchAnswer> {
  return (await invoke('/restconf/operations/rtpol:search', { ...chain, where, result })) as SearchAnswer;
}

export async function diffCandidate(): Promise<DiffAnswer> {
  return (await invoke('/restconf/operations/rtpol:diff', { datastore: CANDIDATE })) as DiffAnswer;
}

/** By name alone, if their descriptions make the list too long. */
export async function readPoints(datastore: string): Promise<readonly Point[]> {
  const readFields = (fields: string) =>
    read(datastore, `?fields=rtpol:attachment-points/attachment-point(${fields})`);
  const reply = ((await readFields('name;description;group;session/peer-as')) ??
    (await readFields('name'))) as
    { 'ietf-restconf:data': { 'rtpol:attachment-points'?: { 'attachment-point'?: Point[] } } } | undefined;
  return reply?.['ietf-restconf:data']['rtpol:attachment-points']?.['attachment-point'] ?? [];
}

export async function readChain(question: Question): Promise<Chain | undefined> {
  const { datastore, direction, 'attachment-point': name } = question;
  const fields = `apply-policy(${direction}-policy;default-${direction}-policy)`;
  const path = `/rtpol:attachment-points/attachment-point=${encodeURIComponent(name)}?fields=${fields}`;
  const reply = (await read(datastore, path)) as
    { 'rtpol:attachment-point': [{ 'apply-policy'?: ApplyPolicy }] } | undefined;
  if (!reply) return undefined;
  const applied = reply['rtpol:attachment-point'][0]['apply-policy'];
  return {
    policies: applied?.[`${direction}-policy`] ?? [],
    fallback: applied?.[`default-${direction}-policy`] ?? 'reject-route',
  };
}

export async function readStatementNames(datastore: string, policy: string): Promise<string[] | undefined> {
  const entry = `policy-definition=${encodeURIComponent(policy)}`;
  const path = `/ietf-routing-policy:routing-policy/policy-definitions/${entry}`;
  const reply = (await read(datastore, `${path}?fields=statements/statement(name)`)) as
    { 'ietf-routing-policy:policy-definition': [{ statements?: { statement?: Named } }] } | undefined;
  if (!reply) return undefined;
  return (reply['ietf-routing-policy:policy-definition'][0].statements?.statement ?? []).map(
    ({ name }) => name,
  );
}

/** A user who may not ask what the commits changed gets the bare list. */
export async function readHistory(): Promise<readonly Commit[]> {
  try {
    return ((await invoke('/restconf/operations/rtpol:revisions', {})) as { commit?: Commit[] }).commit ?? [];
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 403)) throw error;
  }
  const reply = (await request('/restconf/data?fields=rtpol:history', MAX_OUTPUT_BYTES)) as {
    'ietf-restconf:data': { 'rtpol:history'?: { commit?: Commit[] } };
  };
  return reply['ietf-restconf:data']['rtpol:history']?.commit ?? [];
}
