// Is there any route that the routers of two folders treat differently?
import { pointNamed, respelled } from '../../evaluator/model/session.ts';
import { RtpolError } from '../../yang/errors.ts';
import { runToEnd } from '../../yang/work.ts';
import { explain, type ExplainedDiff } from '../changes/explain.ts';
import {
  pairRouters,
  type FolderOptions,
  type RouterFile,
  type RouterPair,
} from '../changes/pair-routers.ts';
import type { Engine } from '../engine.ts';
import { diffJson, inputFromJson } from '../json-api.ts';
import type { Loaded } from '../load.ts';
import { diffQuestion } from '../messages/input.ts';
import type { DiffJson } from '../messages/json-shapes.ts';
import { changedLinesReason, compareOtherLines } from './other-lines.ts';

type Answer = DiffJson['answer'];

export interface RouterDiff extends Omit<ExplainedDiff, 'answer'> {
  /** Absent where two single configurations are compared. */
  readonly name?: string;
  /** `unread` is for a file that cannot be read, and has not changed. */
  readonly answer: Answer | 'unread';
  readonly change?: 'router-added' | 'router-removed';
  readonly 'old-file'?: string | undefined;
  readonly 'new-file'?: string | undefined;
  readonly sessions?: readonly {
    readonly 'attachment-point': string;
    readonly description: string | undefined;
    readonly answer: Answer;
  }[];
}

export interface FoldersDiff {
  readonly answer: Answer;
  readonly routers: readonly RouterDiff[];
  /** The files that are no configuration. */
  readonly skipped?: readonly { readonly file: string; readonly reason: string }[];
}

/** `where` is that of rtpol:diff's input. Throws if it is invalid, or if a folder is missing or holds no router. */
export function diffFolders(
  engine: Engine,
  folders: readonly [before: string, after: string],
  { where = {}, ...options }: FolderOptions & { readonly where?: object | undefined } = {},
): FoldersDiff {
  const input = inputFromJson(engine, engine.schema.root.operations.get('rtpol:diff')!, { where });
  const { pairs, skipped } = pairRouters(engine, folders, options);
  // A mistake in the question must show even if no file has changed.
  const first = pairs.find(({ before }) => before?.loaded)?.before?.loaded;
  if (first) runToEnd(diffQuestion(input, first));
  const routers = pairs.map((pair): RouterDiff => {
    const found = diffRouter(pair, where);
    const files = { 'old-file': pair.before?.file, 'new-file': pair.after?.file };
    return { name: pair.name, ...files, ...found, sessions: sessionsOf(pair, found) };
  });
  const answer = (['different', 'undecided'] as const).find((one) =>
    routers.some(({ answer }) => answer === one),
  );
  return { answer: answer ?? 'same', routers, skipped };
}

function diffRouter({ before, after, isIdentical }: RouterPair, where: object): RouterDiff {
  const reason = whyBroken(after) ?? whyBroken(before);
  if (!after) return { answer: 'different', change: 'router-removed' };
  if (!before) return { answer: 'different', change: 'router-added', ...(reason && { reason }) };
  if (reason) return { answer: isIdentical ? 'unread' : 'undecided', reason };
  if (isIdentical) return { answer: 'same' };
  const sides = [before.loaded!, after.loaded!] as const;
  const models = sides.map(({ compiled }) => compiled.model);
  const hasPoints = models.some(({ points }) => points.size > 0);
  try {
    const output = diffJson(
      ...sides,
      hasPoints ? { where } : { where, 'unattached-policies': true },
      Infinity,
    );
    if (hasPoints || models.some(({ policies }) => policies.size > 0)) return explain(output, sides);
    return { ...output, reason: 'The file has changed, and has no session or policy to compare.' };
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    return { answer: 'undecided', reason: error.message };
  }
}

/** A file that is cut short may load, but what it lacks would pass for removed or unchanged. */
function whyBroken(side: RouterFile | undefined): string | undefined {
  const reason = side?.reason ?? side?.loaded?.origins?.damage;
  return side && reason && `${side.file}: ${reason}`;
}

/** A reason that holds for the whole router, and that its lists of chains and lines do not give. */
export function ownReason({ reason, undecided = [], 'other-line': lines }: RouterDiff): string | undefined {
  const isListed =
    undecided.some((one) => reason?.endsWith(one.reason)) ||
    (lines && reason === changedLinesReason(lines.length));
  return isListed ? undefined : reason;
}

function sessionsOf({ before, after }: RouterPair, found: RouterDiff): NonNullable<RouterDiff['sessions']> {
  const pointsOf = (loaded: Loaded | undefined): Loaded['compiled']['model']['points'] | undefined =>
    loaded?.compiled.model.points;
  const [old, now] = [pointsOf(before?.loaded), pointsOf(after?.loaded)];
  const added = now?.values().filter(({ name }) => !old || !pointNamed(old, name)) ?? [];
  const [different, undecided] = [found.difference, found.undecided].map(
    (list) => new Set(list?.map((one) => one['attachment-point'])),
  );
  const doubted = found['other-line']
    ? compareOtherLines(before!.loaded!, after!.loaded!).pointsInDoubt
    : new Set<string>();
  const isInDoubt = (name: string): boolean =>
    ownReason(found) !== undefined || !doubted || doubted.has(respelled(name));
  return [...(old?.values() ?? []), ...added].map(({ name, description }) => ({
    'attachment-point': name,
    description: (now && pointNamed(now, name))?.description ?? description,
    answer:
      (found.change ?? different!.has(name))
        ? 'different'
        : isInDoubt(name) || undecided!.has(name)
          ? 'undecided'
          : 'same',
  }));
}
