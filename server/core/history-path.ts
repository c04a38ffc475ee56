import type { BranchSchema, DataPath, Schema } from '../../yang/model.ts';

/** Of a commit's leaf in /rtpol:history. Whoever may not read it there is not told it elsewhere. */
export function historyPath({ root }: Schema, revision: number, leaf: string): DataPath {
  const history = root.childrenByName.get('rtpol:history') as BranchSchema;
  const commit = history.childrenByName.get('commit') as BranchSchema;
  return [
    { node: history },
    { node: commit, key: [BigInt(revision)] },
    { node: commit.childrenByName.get(leaf)! },
  ];
}
