// Random requests from several clients, some of them at once. In the model, an acknowledged write vanishes only
// when a later request asks for that, or when the confirmed commit that it belongs to is undone.
import { expect, it, onTestFinished, vi } from 'vitest';
import { Candidate } from '../../datastore/candidate.ts';
import { Datastore } from '../../datastore/datastore.ts';
import { Transactions } from '../../datastore/transactions.ts';
import { RtpolError } from '../../yang/errors.ts';
import { resultOf, runInSlices } from '../../yang/work.ts';
import { scratchFolder } from '../support/command.ts';
import { editOf, jsonOf, schema } from '../yang/tree/models.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { Model } from './interleavings-model.ts';
import { openStore } from './storage/folders.ts';

const ROOT = 'ietf-routing-policy:routing-policy';
const SECONDS = 600;

/** A name is a policy, and its number is the tag that the policy sets. */
function changeOf(name, tag) {
  const path = `${ROOT}/policy-definitions/policy-definition=${name}`;
  const policy = { name, statements: { statement: [{ name: '1', actions: { 'set-tag': tag } }] } };
  return () => [tag === undefined ? editOf('remove', path) : editOf('replace', path, policy)];
}

function contentOf({ tree }) {
  const policies = jsonOf(tree)[ROOT]?.['policy-definitions']['policy-definition'] ?? [];
  return new Map(policies.map(({ name, statements }) => [name, statements.statement[0].actions['set-tag']]));
}

/** The real parts on a data folder, with the model's requests. */
async function start(folder) {
  const running = new Datastore({
    schema,
    maxErrors: 1,
    maxRevisions: 3,
    maxHistoryBytes: Infinity,
    empty: 0,
    compile: () => resultOf(0),
  });
  const candidate = new Candidate(running);
  const transactions = new Transactions(running, candidate);
  await running.open(await openStore(folder), (error) => Promise.reject(error));
  const requests = {
    editRunning: (client, name, tag) => running.commit(changeOf(name, tag), client),
    editCandidate: (client, name, tag) => candidate.edit(changeOf(name, tag), client),
    discard: (client) => candidate.discard(client),
    lock: ({ author }, datastore) => transactions.lock(datastore, author.sessionId),
    unlock: ({ author }, datastore) => transactions.unlock(datastore, author.sessionId),
    commit: (client, request) => transactions.commit({ ...client, ...request }),
    cancelCommit: ({ author, signal }, persistId) => transactions.cancelCommit(author, persistId, { signal }),
    endSession({ author, ending }) {
      ending.abort();
      return transactions.endSession(author);
    },
  };
  return { running, candidate, requests };
}

function clientOf(sessionId) {
  const ending = new AbortController();
  return { author: { sessionId }, signal: ending.signal, ending };
}

function randomRequest(random, { author }) {
  const edit = [random.pick(['a', 'b', 'c', 'd']), random.pick([undefined, 1, 2, 3])];
  const datastore = random.pick(['running', 'candidate']);
  const token = (share) => (random.chance(share) ? 'token' : undefined);
  const confirmed = { seconds: SECONDS, persist: token(0.3) };
  const times = (count, request) => Array(count).fill(request);
  const inSession = [['lock', datastore], ...times(2, ['unlock', datastore]), ['endSession']];
  return random.pick([
    ...times(6, ['editRunning', ...edit]),
    ...times(5, ['editCandidate', ...edit]),
    ...times(4, ['commit', { persistId: token(0.2) }]),
    ...times(2, ['commit', { confirmed, persistId: token(0.2) }]),
    ['cancelCommit', token(0.5)],
    ['discard'],
    ...(author.sessionId === undefined ? [] : inSession),
  ]);
}

function outcomeOf(error) {
  if (!(error instanceof RtpolError)) throw error;
  return error.problems[0].appTag ?? error.problems[0].tag;
}

it.each([1, 2, 3])('loses no acknowledged write, with seed %i', async (seed) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const [random, folder, model, seen] = [seeded(seed), scratchFolder(), new Model(), new Set()];
  let lastId = 0;
  let clients = [clientOf(undefined), clientOf(++lastId), clientOf(++lastId)];
  let server = await start(folder);

  async function sendTogether(senders) {
    const drawn = senders.map((client) => [client, ...randomRequest(random, client)]);
    const sent = drawn.filter(
      ([client], index) =>
        !drawn.slice(0, index).some(([other, name]) => other === client && name === 'endSession'),
    );
    // A session ends before its queued writes get their turn. A queued lock is taken, and then given up.
    const isAborted = ({ signal }, name) =>
      signal.aborted && !['endSession', 'lock', 'unlock'].includes(name);
    const outcomes = sent.map(([client, name, ...input]) =>
      server.requests[name](client, ...input).then(
        () => 'ok',
        (error) => (isAborted(client, name) ? 'ended' : outcomeOf(error)),
      ),
    );
    const expected = sent.map(([client, name, ...input]) =>
      isAborted(client, name) ? 'ended' : model[name](client.author.sessionId, ...input),
    );
    expect(await Promise.all(outcomes), JSON.stringify(sent)).toEqual(expected);
    for (const outcome of expected) seen.add(outcome);
  }

  for (let step = 0; step < 1000; step++) {
    const event = random.below(100);
    if (event < 2) {
      vi.clearAllTimers();
      await server.running.close();
      server = await start(folder);
      model.restart();
    } else if (event < 12) {
      vi.advanceTimersByTime(SECONDS * 1000);
      await server.running.inTurn(() => undefined);
      model.revert();
    } else await sendTogether(Array.from({ length: 1 + random.below(3) }, () => random.pick(clients)));
    clients = clients.map((client) => (client.signal.aborted ? clientOf(++lastId) : client));
    expect(contentOf(server.running.current), `step ${step}`).toEqual(model.running);
    // A read makes the candidate take in <running>, so most steps go without one.
    if (random.chance(0.3))
      expect(contentOf(await runInSlices(server.candidate.current())), `step ${step}`).toEqual(
        model.candidate(),
      );
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'ok',
      'in-use',
      'lock-denied',
      'candidate-conflict',
      'candidate-discarded',
      'confirmed-commit-undone',
      'ended',
    ]),
  );
});
