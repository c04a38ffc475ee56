// A leak's way as a picture: the two neighbors, the routers between them, and what each session carries.
import type { Cause } from '../../../library/audit/causes.ts';
import type { Neighbor } from '../../../library/audit/network.ts';
import type { TracedStage } from '../../../library/audit/trace-way.ts';
import { shortened } from '../../../yang/printable.ts';
import { markup, type Markup } from './markup.ts';

interface Box {
  readonly kind: 'neighbor' | 'router';
  readonly lines: readonly string[];
  readonly isAtFault: boolean;
}

interface Arrow {
  readonly lines: readonly string[];
  readonly isAtFault: boolean;
}

const [WIDTH, HEIGHT, LONGEST_TITLE, LONGEST_LINE] = [148, 66, 15, 19];
const GAP = { across: 100, down: 44 };

/** It comes twice, for wide screens and for narrow ones. `culprit` is the session that has to change. */
export function drawing(way: readonly TracedStage[], { kind }: Cause, culprit: Neighbor): Markup {
  const [first, last] = [way[0]!, way.at(-1)!];
  const [boxes, arrows]: [Box[], Arrow[]] = [[neighborBox(first)], [{ lines: ['eBGP'], isAtFault: false }]];
  for (let at = 0; at < way.length; at += 2) {
    const [pair, next] = [way.slice(at, at + 2), way[at + 2]];
    const isHere = pair.some(({ stage }) => stage.neighbor === culprit);
    boxes.push({
      kind: 'router',
      lines: [pair[0]!.stage.neighbor.router.name, ...pair.map(chainText)],
      isAtFault: isHere,
    });
    if (!next) continue;
    const isStripped = next.lost.some(({ attribute }) => attribute.endsWith('community'));
    arrows.push({
      lines: isStripped ? ['iBGP', 'communities', 'are lost'] : ['iBGP'],
      isAtFault: isHere && kind === 'stripping',
    });
  }
  if (last.result === 'accepted') {
    boxes.push(neighborBox(last));
    arrows.push({ lines: ['eBGP'], isAtFault: false });
  }
  const label = `The route goes from ${boxes.map(({ lines }) => lines[0]).join(' to ')}`;
  return markup`<figure>${[true, false].map((isAcross) => svg(boxes, arrows, label, isAcross))}</figure>`;
}

function neighborBox({ stage: { neighbor } }: TracedStage): Box {
  const { point, session, role } = neighbor;
  const lines = [session?.peerAs === undefined ? undefined : `AS${session.peerAs}`, role]
    .filter(Boolean)
    .join(' ');
  const named = point.description ? [point.description, point.name] : [point.name];
  return { kind: 'neighbor', lines: [...named, lines], isAtFault: false };
}

function chainText({ stage: { direction, hop }, steps }: TracedStage): string {
  const decider = steps.findLast(
    ({ depth, matched, statement }) => depth === 0 && matched && statement.accepts !== undefined,
  );
  const name = decider?.statement.policy ?? (hop.chain.policies.length > 0 ? 'by default' : 'no policy');
  return `${direction === 'import' ? 'in' : 'out'}: ${name}`;
}

function svg(boxes: readonly Box[], arrows: readonly Arrow[], label: string, isAcross: boolean): Markup {
  const [side, gap] = isAcross ? [WIDTH, GAP.across] : [HEIGHT, GAP.down];
  const length = boxes.length * (side + gap) - gap;
  const [width, height] = isAcross ? [length, HEIGHT] : [WIDTH + 130, length];
  const shifted = (offset: number): string => `translate(${isAcross ? offset : 0} ${isAcross ? 0 : offset})`;
  const parts = boxes.map(({ kind, lines, isAtFault }, index) => {
    const texts = lines.map(
      (line, row) =>
        markup`<text x="${WIDTH / 2}" y="${HEIGHT / 2 + 13 + (row - lines.length / 2) * 17}">${shortened(line, row === 0 ? LONGEST_TITLE : LONGEST_LINE)}</text>`,
    );
    const arrow = arrows[index];
    return markup`<g transform="${shifted(index * (side + gap))}"><g class="${kind}${isAtFault && ' fault'}"><title>${lines.join(', ')}</title><rect width="${WIDTH}" height="${HEIGHT}" rx="${kind === 'router' ? 7 : 24}"/>${texts}</g>${
      arrow && index < boxes.length - 1 && (isAcross ? arrowAcross : arrowDown)(arrow)
    }</g>`;
  });
  return markup`<svg class="${isAcross ? 'across' : 'down'}" role="img" aria-label="${label}" width="${width + 4}" viewBox="-2 -2 ${width + 4} ${height + 4}">${parts}</svg>`;
}

function arrowAcross({ lines, isAtFault }: Arrow): Markup {
  const texts = lines.map(
    (line, row) =>
      markup`<text x="${WIDTH + GAP.across / 2}" y="${row === 0 ? 25 : 36 + row * 13}">${line}</text>`,
  );
  return markup`<g class="arrow${isAtFault && ' fault'}"><path d="M${WIDTH + 4} ${HEIGHT / 2}h${GAP.across - 9}m-6 -5l6 5l-6 5"/>${texts}</g>`;
}

function arrowDown({ lines: [kind, ...words], isAtFault }: Arrow): Markup {
  const text = markup`<text x="${WIDTH / 2 + 12}" y="${HEIGHT + 26}">${kind}${words.length > 0 && `: ${words.join(' ')}`}</text>`;
  return markup`<g class="arrow${isAtFault && ' fault'}"><path d="M${WIDTH / 2} ${HEIGHT + 4}v${GAP.down - 9}m-5 -6l5 6l5 -6"/>${text}</g>`;
}
