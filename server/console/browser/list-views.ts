import { lint, readSources } from './api.ts';
import { counted, element, note, type Child } from './dom.ts';
import { folded } from './folded.ts';
import type { Commit, Place } from './model.ts';
import { keysIn, namesIn, nameView, placeView, withBareMarkers, type Sources } from './sources.ts';

type Remark = Place & { readonly rule: string; readonly path: string; readonly message: string };

export async function lintView(datastore: string): Promise<HTMLElement> {
  const { finding = [], skipped = [] } = await lint(datastore);
  const gaps = skipped.map(({ reason, ...part }) => ({
    ...part,
    rule: 'not checked',
    message: withBareMarkers(reason),
  }));
  const sources = await readSources(
    datastore,
    [...finding, ...gaps].flatMap(({ path, message }) => [...keysIn(path).values(), ...namesIn(message)]),
  );
  const rows = (remarks: readonly Remark[], noun: string): Child =>
    remarks.length > 0 &&
    element(
      'ul',
      'rows',
      ...folded(
        remarks,
        (one) => remarkView(one, sources),
        ({ length }) => counted(length, noun),
      ),
    );
  const found = finding.length > 0 ? counted(finding.length, 'finding') : 'nothing found';
  return element(
    'div',
    'proof',
    gaps.length > 0
      ? element(
          'p',
          'caveat',
          `Lint could not check ${counted(gaps.length, 'part')}. In the rest of what you may read: ${found}.`,
        )
      : finding.length === 0 && note('No findings in what you may read.'),
    rows(gaps, 'unchecked part'),
    rows(finding, 'finding'),
  );
}

/** A line of the file takes the place of the path, which may hold names that the file does not. */
function remarkView(remark: Remark, sources: Sources): HTMLElement {
  const { rule, message, path, line } = remark;
  const keys = keysIn(path);
  const policy = keys.get('policy-definition');
  const set = [...keys].find(([list]) => list.endsWith('-set'))?.[1];
  const subject =
    policy !== undefined
      ? sources.policyName(policy)
      : set !== undefined
        ? sources.setName(set)
        : keys.get('attachment-point');
  const where =
    line === undefined
      ? element('code', 'path', path)
      : element(
          'span',
          'path',
          placeView(remark),
          subject !== undefined && element('span', '', ' in ', nameView(subject)),
        );
  return element('li', '', element('code', 'rule', rule), ' ', sources.reworded(message, policy), where);
}

const CHANGES_SHOWN = 3;

function changesView(changes: NonNullable<Commit['change']>, more: number): HTMLElement {
  // From the first list entry on, the path says what kind of thing it is.
  const lines = changes.map(({ operation, path }) =>
    element('li', '', `${operation} `, nameView(path.replace(/^[^[]*\/(?=[^/[]*\[)/, ''))),
  );
  const list = element(
    'ul',
    'changes',
    ...lines,
    more > 0 && element('li', '', `and ${counted(more, 'other')}`),
  );
  if (changes.length <= CHANGES_SHOWN) return list;
  return element(
    'details',
    'changes',
    element('summary', '', counted(changes.length + more, 'change')),
    list,
  );
}

export function historyView(commits: readonly Commit[]): HTMLElement {
  if (commits.length === 0) return note('No commits that you may read.');
  const newestFirst = commits.toSorted((one, other) => Number(other.revision) - Number(one.revision));
  const draw = ({ revision, time, user, comment, change = [], 'more-changes': more = 0 }: Commit) =>
    element(
      'li',
      'commit',
      element('span', '', `Revision ${revision}`),
      user !== undefined && element('bdi', 'name', user),
      element('time', 'note', new Date(time).toLocaleString()),
      comment !== undefined && element('bdi', 'comment', comment),
      change.length > 0 && changesView(change, more),
    );
  return element('ul', 'rows', ...folded(newestFirst, draw, (hidden) => counted(hidden.length, 'commit')));
}
