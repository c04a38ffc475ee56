import { restoreForms, saveForms } from './address-bar.ts';
import { answerViews, verdictView } from './answer-view.ts';
import { readHistory, readPoints } from './api.ts';
import { button, byId, element, fill, note, type Child } from './dom.ts';
import { errorView } from './error-view.ts';
import { explain, type Explanation } from './explain.ts';
import { checkFreshness, dated, keepCheckingFreshness, unwatch, watch, type Dated } from './freshness.ts';
import { latestOnly } from './latest-only.ts';
import { historyView, lintView } from './list-views.ts';
import { CANDIDATE, INTENDED, type ChainChoice, type Direction, type Question } from './model.ts';
import { choosePoint, chosenPoint, offerPoints } from './point-picker.ts';
import { diffView, searchView } from './proof-views.ts';
import { readRoute, writeRoute } from './route-fields.ts';
import { readSearch } from './search-fields.ts';

const form = byId('question', HTMLFormElement);
const searchForm = byId('search', HTMLFormElement);
const routeFields = byId('route', HTMLElement).querySelectorAll('input');
const direction = byId('direction', HTMLSelectElement);
const datastore = byId('datastore', HTMLSelectElement);
const verdict = byId('verdict', HTMLElement);
const answer = byId('answer', HTMLElement);
const historyPanel = byId('history', HTMLElement);
const asked = new Set<string>();

/** No earlier answer stays beside an error, where it could be taken for this one's. */
function showFailure(error: unknown): void {
  fill(verdict, errorView(error));
  fill(answer);
  verdict.scrollIntoView({ block: 'nearest' });
}

function staleView(text: string, askAgain: () => void): HTMLElement {
  return element('div', 'stale', element('p', '', text), button('Ask again', askAgain));
}

function unwatchedNote({ version }: Dated<unknown>): Child {
  return (
    version === undefined && note('You may not read the datastore, so this page cannot tell when it changes.')
  );
}

/** A trace takes time to read, so it stays when the configuration changes, under a warning. */
function showAnswer(loaded: Dated<Explanation>): void {
  fill(verdict, verdictView(loaded.value));
  fill(answer, ...answerViews(loaded.value));
  verdict.scrollIntoView({ block: 'nearest' });
  watch(verdict, loaded, () => {
    verdict.prepend(
      staleView('The configuration has changed since this verdict.', () => {
        trace(loaded.value.question);
      }),
    );
  });
}

/** Gives a function that shows an answer about these datastores, until one of them changes. */
function panel(id: string): (datastores: readonly string[], draw: () => Promise<Node>) => void {
  const region = byId(id, HTMLElement);
  let askAgain: () => void;
  const load = latestOnly(
    region,
    (loaded: Dated<Node>) => {
      fill(region, loaded.value, unwatchedNote(loaded));
      watch(region, loaded, () => {
        fill(region, staleView('The configuration has changed, so this answer is cleared.', askAgain));
      });
      // A proof can take long enough for that to have happened already.
      void checkFreshness();
    },
    (error) => {
      fill(region, errorView(error));
    },
  );
  return (datastores, draw) => {
    askAgain = () => {
      unwatch(region);
      load(dated(datastores, draw));
    };
    askAgain();
  };
}

const loadAnswer = latestOnly(answer, showAnswer, showFailure);
const [loadLint, loadDifferences, loadFound] = [panel('lint'), panel('differences'), panel('found')];
const loadPoints = latestOnly(form, offerPoints, showFailure);
const loadHistory = latestOnly(
  historyPanel,
  (loaded: Dated<Node>) => {
    fill(historyPanel, loaded.value);
    watch(historyPanel, loaded, () => void refreshLists());
  },
  (error) => {
    fill(historyPanel, errorView(error));
  },
);

/** Settles once the attachment points are offered. */
async function refreshLists(): Promise<void> {
  const points = readPoints(datastore.value);
  loadPoints(points);
  loadHistory(dated([datastore.value], async () => historyView(await readHistory())));
  await Promise.allSettled([points]);
}

function refresh(): Promise<void> {
  const source = datastore.value;
  loadLint([source], () => lintView(source));
  return refreshLists();
}

function chosenChain(): ChainChoice {
  return {
    'attachment-point': chosenPoint(),
    direction: direction.value as Direction,
    datastore: datastore.value,
  };
}

function save(question?: keyof typeof QUESTIONS): void {
  if (question) asked.add(question);
  saveForms({ point: chosenPoint(), asked: [...asked] });
}

/** The form follows, so that it never shows one question beside the answer to another. */
function trace(question: Question): void {
  choosePoint(question['attachment-point']);
  direction.value = question.direction;
  writeRoute(routeFields, question.route);
  if (datastore.value !== question.datastore) {
    datastore.value = question.datastore;
    void refresh();
  }
  evaluate(question);
}

function evaluate(question: Question): void {
  save('verdict');
  unwatch(verdict);
  loadAnswer(dated([question.datastore], () => explain({ ...question, trace: undefined })));
}

const QUESTIONS = {
  verdict(): void {
    evaluate({ ...chosenChain(), route: readRoute(routeFields) });
  },
  search(): void {
    save('search');
    const question = { chain: chosenChain(), ...readSearch(searchForm) };
    loadFound([question.chain.datastore], () => searchView(question, trace));
  },
  diff(): void {
    save('diff');
    loadDifferences([INTENDED, CANDIDATE], () => diffView(trace));
  },
};

async function restore(): Promise<void> {
  const saved = restoreForms();
  choosePoint(saved.point);
  await refresh();
  for (const [name, ask] of Object.entries(QUESTIONS)) if (saved.asked.includes(name)) ask();
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  QUESTIONS.verdict();
});
searchForm.addEventListener('submit', (event) => {
  event.preventDefault();
  QUESTIONS.search();
});
byId('diff', HTMLButtonElement).addEventListener('click', () => {
  QUESTIONS.diff();
});
datastore.addEventListener('change', () => void refresh());
byId('refresh', HTMLButtonElement).addEventListener('click', () => void refresh());
addEventListener('change', () => {
  save();
});
// Someone has pasted another link. Nothing of the last question may stay.
addEventListener('hashchange', () => {
  location.reload();
});
keepCheckingFreshness();
void restore();
