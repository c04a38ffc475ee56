import { answerViews, verdictView } from './answer-view.ts';
import { lint, readHistory, readPointNames } from './api.ts';
import { byId, fill } from './dom.ts';
import { errorView } from './error-view.ts';
import { explain, type Explanation } from './explain.ts';
import { latestOnly } from './latest-only.ts';
import { historyView, lintView } from './list-views.ts';
import type { Direction } from './model.ts';
import { chosenPoint, offerPoints } from './point-picker.ts';
import { readRoute } from './read-route.ts';

const form = byId('question', HTMLFormElement);
const datastore = byId('datastore', HTMLSelectElement);
const verdict = byId('verdict', HTMLElement);
const answer = byId('answer', HTMLElement);

/** No earlier answer stays beside an error, where it could be taken for this one's. */
function showFailure(error: unknown): void {
  fill(verdict, errorView(error));
  fill(answer);
}

function showAnswer(explanation: Explanation): void {
  fill(verdict, verdictView(explanation));
  fill(answer, ...answerViews(explanation));
  verdict.scrollIntoView({ block: 'nearest' });
}

function panel<Value>(id: string, view: (value: Value) => Node): (load: Promise<Value>) => void {
  const region = byId(id, HTMLElement);
  const showing =
    <Shown>(draw: (shown: Shown) => Node) =>
    (shown: Shown) => {
      fill(region, draw(shown));
    };
  return latestOnly(region, showing(view), showing(errorView));
}

const loadAnswer = latestOnly(answer, showAnswer, showFailure);
const loadPoints = latestOnly(form, offerPoints, showFailure);
const loadLint = panel('lint', lintView);
const loadHistory = panel('history', historyView);

function refresh(): void {
  loadPoints(readPointNames(datastore.value));
  loadLint(lint(datastore.value));
  loadHistory(readHistory());
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  loadAnswer(
    explain({
      'attachment-point': chosenPoint(),
      direction: byId('direction', HTMLSelectElement).value as Direction,
      datastore: datastore.value,
      route: readRoute(byId('route', HTMLElement).querySelectorAll('input')),
    }),
  );
});
datastore.addEventListener('change', refresh);
byId('refresh', HTMLButtonElement).addEventListener('click', refresh);
refresh();
