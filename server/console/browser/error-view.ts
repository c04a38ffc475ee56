import { element } from './dom.ts';
import { Refusal } from './request.ts';
import { keysIn, withBareMarkers } from './sources.ts';

/** The label of the field that gave the input's leaf at this path. */
function fieldOf(path: string): string {
  const leaf = path.replace(/\[.*/s, '').replace(/.*\//, '');
  const form = path.includes('/where/') ? 'search' : 'question';
  const field = document.querySelector<HTMLInputElement>(`#${form} [name="${CSS.escape(leaf)}"]`);
  return field?.labels?.[0]?.textContent.trim() ?? leaf;
}

export function errorView(error: unknown): HTMLElement {
  const problems = (error instanceof Refusal ? error.problems : []).map((problem) => {
    const path = problem['error-path'];
    // That is the line of the request's JSON, which nobody here has typed.
    const message = (problem['error-message'] ?? problem['error-tag']).replace(/^Line 1: /, '');
    const marker = keysIn(path ?? '').get('not-understood');
    const where =
      marker ?? (path?.startsWith('/rtpol:') && /\/input\/|^\/rtpol:input\//.test(path) ? undefined : path);
    const field = where === undefined && path !== undefined && `${fieldOf(path)}: `;
    return element(
      'p',
      '',
      field,
      withBareMarkers(message),
      where !== undefined && element('code', 'path', where),
    );
  });
  if (problems.length === 0)
    problems.push(element('p', '', error instanceof Error ? error.message : String(error)));
  const view = element('div', 'error', ...problems);
  view.role = 'alert';
  return view;
}
