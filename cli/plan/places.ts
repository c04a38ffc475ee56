// A server knows nodes by their paths. Only the command can say where they stand in the user's files.
import type { Engine } from '../../library/engine.ts';
import type { PlanJson } from '../../library/messages/json-shapes.ts';
import { pathFromJson } from '../../library/json-api.ts';
import type { Repository } from '../../library/repository.ts';

/** Finding a line costs far more than sending a change, and nobody reads so many. */
const MOST_PLACED = 1000;

export function withPlaces(engine: Engine, files: Repository, plan: PlanJson): PlanJson {
  const { change, refusal } = plan;
  const texts = [
    ...(refusal ?? []).flatMap(({ path, cause = [] }) => (path === undefined ? cause : [path, ...cause])),
    ...(change ?? []).slice(0, MOST_PLACED).map(({ path }) => path),
  ];
  const origins = files.originsOf(texts.map((text) => pathFromJson(engine, text) ?? []));
  const places = new Map(
    texts.map((text, at) => [text, origins[at] && { file: origins[at].file, line: origins[at].line }]),
  );
  return {
    ...plan,
    change: change?.map((one) => ({ ...one, ...places.get(one.path) })),
    refusal: refusal?.map((one) => {
      const causes = (one.cause ?? []).flatMap((path) => places.get(path) ?? []);
      return {
        ...one,
        ...(places.get(one.path ?? '') ?? causes[0]),
        'cause-place': causes.length > 0 ? causes : undefined,
      };
    }),
  };
}
