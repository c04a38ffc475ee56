import { byId, element, type Child } from './dom.ts';
import type { Point } from './model.ts';
import { nameView } from './sources.ts';

const list = byId('point', HTMLSelectElement);
const typed = byId('typed-point', HTMLInputElement);
/** The last option. A user may evaluate at a point that NACM keeps out of the list. */
const another = list.options[0]!;
let offered = new Map<string, Point>();

/** Who is at the other end. */
function about(name: string): string {
  const { description, group = [], session } = offered.get(name) ?? {};
  const peerAs = session?.['peer-as'];
  return [
    description,
    group.length > 0 && `group ${group.join(', ')}`,
    peerAs !== undefined && `AS ${peerAs}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function pointView(name: string): Child[] {
  const text = about(name);
  return [nameView(name), text !== '' && element('span', 'about', ' (', element('bdi', '', text), ')')];
}

function showChoice(): void {
  byId('typed-field', HTMLElement).hidden = !another.selected;
  byId('about-point', HTMLElement).textContent = another.selected ? '' : about(list.value);
}

list.addEventListener('change', showChoice);

export function chosenPoint(): string {
  return another.selected ? typed.value : list.value;
}

/** A choice that the list lacks is kept as a typed name, so that it never changes unnoticed. */
export function choosePoint(name: string): void {
  const index = name === '' ? 0 : [...offered.keys()].indexOf(name);
  list.selectedIndex = index < 0 ? offered.size : index;
  if (index < 0 || name === '') typed.value = name;
  showChoice();
}

export function offerPoints(points: readonly Point[]): void {
  const chosen = chosenPoint();
  offered = new Map(points.map((point) => [point.name, point]));
  const options = points.map(({ name }) => new Option([name, about(name)].filter(Boolean).join(' · '), name));
  list.replaceChildren(...options, another);
  choosePoint(chosen);
}
