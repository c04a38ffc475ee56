import { element } from './dom.ts';
import { Refusal } from './request.ts';

export function errorView(error: unknown): HTMLElement {
  const problems = (error instanceof Refusal ? error.problems : []).map((problem) => {
    const path = problem['error-path'];
    const message = problem['error-message'] ?? problem['error-tag'];
    return element('p', '', message, path !== undefined && element('code', 'path', path));
  });
  if (problems.length === 0)
    problems.push(element('p', '', error instanceof Error ? error.message : String(error)));
  const view = element('div', 'error', ...problems);
  view.role = 'alert';
  return view;
}
