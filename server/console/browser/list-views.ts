import { counted, element, note } from './dom.ts';
import { folded } from './folded.ts';
import type { Commit, Finding } from './model.ts';

export function lintView(findings: readonly Finding[]): HTMLElement {
  if (findings.length === 0) return note('No findings in what you may read.');
  const draw = ({ rule, message, path }: Finding) =>
    element('li', '', element('code', 'rule', rule), ' ', message, element('code', 'path', path));
  return element('ul', 'rows', ...folded(findings, draw, (hidden) => counted(hidden.length, 'finding')));
}

export function historyView(commits: readonly Commit[]): HTMLElement {
  if (commits.length === 0) return note('No commits that you may read.');
  const newestFirst = commits.toSorted((one, other) => Number(other.revision) - Number(one.revision));
  const draw = ({ revision, time, user }: Commit) =>
    element(
      'li',
      'commit',
      element('span', '', `Revision ${revision}`),
      user !== undefined && element('bdi', 'name', user),
      element('time', 'note', new Date(time).toLocaleString()),
    );
  return element('ul', 'rows', ...folded(newestFirst, draw, (hidden) => counted(hidden.length, 'commit')));
}
