import { attributesView } from './attributes-view.ts';
import { chainView } from './chain-view.ts';
import { curlCommand } from './curl-command.ts';
import { element, note, type Child } from './dom.ts';
import type { Explanation } from './explain.ts';

export function verdictView({ question, verdict }: Explanation): HTMLElement {
  const { result, revision, 'decided-by': decider } = verdict;
  const name = (text: string) => element('bdi', 'name', text);
  const unnamed = verdict['decider-hidden'] ? 'a statement that you may not read' : "the chain's default";
  const cause = decider
    ? ['statement ', name(decider.statement), ' of policy ', name(decider.policy)]
    : [unnamed];
  const source = revision === undefined ? 'uncommitted candidate' : `revision ${revision}`;
  return element(
    'div',
    `verdict ${result}`,
    element('strong', '', result === 'accept-route' ? 'Accepted' : 'Rejected'),
    element('p', '', 'by ', ...cause),
    element('p', 'note', name(question['attachment-point']), ` · ${question.direction} · ${source}`),
  );
}

export function answerViews({ question, verdict, before, chainTrace }: Explanation): HTMLElement[] {
  const path =
    chainTrace instanceof Error
      ? note(`Only the verdict is shown. ${chainTrace.message}`)
      : chainView(chainTrace, verdict);
  return [
    card('Path through the chain', path),
    element(
      'div',
      'stack',
      card('Attributes', attributesView(before, verdict.route)),
      curlCard(curlCommand(question)),
    ),
  ];
}

function card(title: string, ...content: Child[]): HTMLElement {
  return element('section', 'card', element('h2', '', title), ...content);
}

function curlCard(command: string): HTMLElement {
  const text = element('pre', '', command);
  const button = element('button', '', 'Copy curl');
  const outcome = element('span', 'note', 'Add your credentials if the server needs them.');
  outcome.role = 'status';
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      outcome.textContent = 'Copied.';
    } catch {
      // A page served over plain HTTP has no clipboard, except on loopback.
      getSelection()?.selectAllChildren(text);
      outcome.textContent = 'The browser would not copy it. It is selected for you to copy.';
    }
  }
  button.addEventListener('click', () => void copy());
  return card('The same request', text, element('div', 'actions', button, outcome));
}
