import { randomUUID } from 'node:crypto';
import { holdsCommits, storageUnavailable, type Records, type StoredRecord } from '../store.ts';
import { Chunks } from './chunks.ts';
import { explained, type Gateway } from './gateway.ts';
import { entryAfter, Keys, readHead, writeEntry, writeHead, type Entry } from './layout.ts';
import { holding, put, remove, unchanged } from './messages.ts';

/** Fills an empty prefix. No server reads a commit that lies beyond the head, and the head is written last. */
export async function restoreToEtcd(gateway: Gateway, prefix: string, records: Records): Promise<void> {
  const keys = new Keys(prefix);
  const chunks = new Chunks(gateway, keys);
  const entries: Entry[] = [];
  for (const record of records) entries.push(entryAfter(entries.at(-1), record));
  const [origin, { number, id }] = [entries[0]!.id, entries.at(-1)!];

  const [head, earlier] = await Promise.all([gateway.get(keys.head), gateway.get(keys.restore)]).catch(
    (error: unknown) => {
      throw explained(error);
    },
  );
  if (readHead(head).number > 0) throw holdsCommits(`etcd, under ${prefix}`, readHead(head).number);
  const isEmpty = unchanged(keys.head, head);
  // A later restore takes the mark over, so two at once cannot mix their commits.
  const mark = randomUUID();
  const compare = [...isEmpty, holding(keys.restore, mark)];
  const clear = keys.records.map(remove);

  async function write(
    kind: 'commit' | 'snapshot',
    record: StoredRecord,
    more: object[] = [],
  ): Promise<void> {
    const key = kind === 'commit' ? keys.commit(record.number) : keys.snapshot;
    const isWritten = await chunks.staged(kind, record, async (attempt) => {
      const value = writeEntry({ ...entries[record.number - records[0].number]!, attempt }, record.bytes);
      const transaction = chunks.claiming(attempt, { compare, success: [put(key, value), ...more] });
      return (await gateway.transact(transaction)).succeeded === true;
    });
    if (!isWritten) throw storageUnavailable('A server or another restore has written to etcd meanwhile.');
  }

  try {
    const [first, ...rest] = records;
    // A copy of this request that comes late must not clear what has been written since.
    await gateway.transact({
      compare: [...isEmpty, ...unchanged(keys.restore, earlier)],
      success: [...clear, put(keys.restore, mark)],
    });
    for (const record of rest) await write('commit', record);
    const publish = [put(keys.head, writeHead({ number, id, origin })), remove({ key: keys.restore })];
    await write(first.number === 1 ? 'commit' : 'snapshot', first, publish);
  } catch (error) {
    // This also makes a last transaction fail that is still on its way. If that one got there, this one fails.
    const outcome = await gateway
      .transact({ compare, success: [...clear, remove({ key: keys.restore })] })
      .then(async () => readHead(await gateway.get(keys.head)))
      .catch(() => undefined);
    if (outcome?.id === id) return;
    const result = outcome ? 'Nothing was restored.' : 'All or nothing was restored: run this again to see.';
    throw storageUnavailable(`${(explained(error) as Error).message} ${result}`);
  }
}
