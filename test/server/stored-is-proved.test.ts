// A server that may take one step in a proof can decide nothing, so whatever succeeds on it has proved nothing.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FileStore } from '../../datastore/storage/file/file-store.ts';
import { commitFiles } from '../../library/load.ts';
import { runToEnd } from '../../yang/work.ts';
import {
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
  treeFrom,
} from '../support/policy.ts';

const author = { user: 'ann', sessionId: 1 };
const BOGONS = ['10.0.0.0/8 8 32'];
const MORE_BOGONS = [...BOGONS, '127.0.0.0/8 8 32'];

function guarded(bogons, description = 'A peer') {
  const applies = { 'import-policy': ['filter'], 'default-import-policy': 'accept-route' };
  return configuration({
    prefixSets: [prefixSet('bogons', bogons)],
    policies: [policy('filter', [{ 'match-prefix-set': { 'prefix-set': 'bogons' } }, REJECT])],
    'rtpol:attachment-points': {
      'attachment-point': [
        { name: 'peer', 'apply-policy': applies },
        { name: 'other', description },
      ],
    },
    'rtpol:invariants': {
      invariant: [
        {
          name: 'no-private',
          import: { 'attachment-point': ['peer'] },
          where: { 'prefix-range': ['10.0.0.0/8^+'] },
          result: 'reject-route',
        },
      ],
    },
  });
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function start(folder, limits) {
  const { engine, push } = policyEngine({ limits });
  await engine.datastore.open(await FileStore.open(folder, vi.fn()), vi.fn());
  const stage = (json) =>
    engine.candidate.edit(() => [{ operation: 'replace', path: [], data: treeFrom(engine, json) }]);
  const sets = () =>
    engine.datastore.current.compiled.model.root.child(
      'ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set',
    );
  const bogons = () => sets().entry(['bogons', 'ipv4']).child('prefixes/prefix-list').entries.length;
  return { ...engine, push, stage, bogons };
}

const appTags = async (action) => (await problemsOf(action)).map(({ appTag }) => appTag);

it('proves only what the first commit after a start changes', async () => {
  const folder = newFolder();
  const first = await start(folder);
  await first.push(guarded(BOGONS));
  await first.datastore.close();

  const { push, stage, candidate, datastore } = await start(folder, { maxProofSteps: 1 });
  await stage(guarded(BOGONS, 'Staged'));
  runToEnd(candidate.validate());
  await push(guarded(BOGONS, 'Changed'));
  expect(await appTags(() => push(guarded(MORE_BOGONS)))).toEqual(['invariant-undecided']);
  await datastore.close();
});

it('undoes a confirmed commit at a restart without a proof', async () => {
  const folder = newFolder();
  const first = await start(folder);
  await first.push(guarded(BOGONS));
  await first.stage(guarded(MORE_BOGONS));
  await first.transactions.commit({ author, confirmed: { seconds: 600, persist: 'id' } });
  expect(first.bogons()).toBe(2);
  await first.datastore.close();

  const second = await start(folder, { maxProofSteps: 1 });
  expect(second.bogons()).toBe(1);
  await second.datastore.close();
});

it.each([
  ['a cancel', 600, (transactions) => transactions.cancelCommit(author)],
  ['the end of the session', 600, (transactions) => transactions.endSession(author)],
  ['the timeout', 0.05, (transactions) => new Promise((resolve) => transactions.onConfirmation(resolve))],
])('undoes a confirmed commit at %s without a proof', async (_, seconds, undo) => {
  const { push, stage, transactions, limits, bogons, datastore } = await start(newFolder());
  await push(guarded(BOGONS));
  await stage(guarded(MORE_BOGONS));
  await transactions.commit({ author, confirmed: { seconds } });
  limits.maxProofSteps = 1;
  await undo(transactions);
  expect(bogons()).toBe(1);
  expect(await appTags(() => push(guarded(MORE_BOGONS)))).toEqual(['invariant-undecided']);
  await datastore.close();
});

it('proves the files that an empty store begins with', async () => {
  const content = JSON.stringify(guarded(['127.0.0.0/8 8 32']));
  const load = () => commitFiles(policyEngine().engine, [{ name: 'seed.json', content }]);
  expect(await appTags(load)).toEqual(['invariant-violated']);
});
