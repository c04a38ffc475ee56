// Commits that show whether they were applied whole.
import { DATA, JSON_TYPE } from '../../support/server.ts';

export const SETS = `${DATA}/ietf-routing-policy:routing-policy/defined-sets/tag-sets`;
const HALVES = ['left', 'right'];

/** One commit of two edits, which give two sets the same tag. */
export async function writePair({ url }, writer, count, padding = 0) {
  const edit = HALVES.map((half) => {
    const name = `${writer}-${half}`;
    const tags = [count, `00${':00'.repeat(padding)}:0${count % 10}`];
    const value = { 'ietf-routing-policy:tag-set': [{ name, 'tag-value': tags }] };
    return { 'edit-id': half, operation: 'replace', target: `/tag-set=${name}`, value };
  });
  const reply = await fetch(url + SETS, {
    method: 'PATCH',
    headers: { 'content-type': 'application/yang-patch+json', accept: JSON_TYPE },
    body: JSON.stringify({ 'ietf-yang-patch:yang-patch': { 'patch-id': 'pair', edit } }),
  });
  return { status: reply.status, text: await reply.text() };
}

export function pairOf({ url }, writer) {
  const firstTag = async (half) => {
    const set = await (await fetch(`${url}${SETS}/tag-set=${writer}-${half}`)).json();
    return set['ietf-routing-policy:tag-set']?.[0]['tag-value'][0];
  };
  return Promise.all(HALVES.map(firstTag));
}
