import { attributesView } from './attributes-view.ts';
import { chainView } from './chain-view.ts';
import { curlCommand } from './curl-command.ts';
import { element, note, type Child } from './dom.ts';
import type { Explanation } from './explain.ts';
import type { ChainChoice } from './model.ts';
import { pointView } from './point-picker.ts';

export function verdictView({ question, verdict, sources }: Explanation): HTMLElement {
  const { result, revision } = verdict;
  return element(
    'div',
    `verdict ${result}`,
    element('strong', '', result === 'accept-route' ? 'Accepted' : 'Rejected'),
    element('p', '', 'by ', ...sources.deciderView(verdict)),
    chainNote(question, revision),
  );
}

export function chainNote(chain: ChainChoice, revision: string | undefined): HTMLElement {
  const source = revision === undefined ? 'uncommitted candidate' : `revision ${revision}`;
  return element('p', 'note', ...pointView(chain['attachment-point']), ` · ${chain.direction} · ${source}`);
}

export function answerViews({ question, verdict, before, chainTrace, sources }: Explanation): HTMLElement[] {
  const path =
    chainTrace instanceof Error
      ? note(`Only the verdict is shown. ${chainTrace.message}`)
      : chainView(chainTrace, verdict, sources);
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
