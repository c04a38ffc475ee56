// Gives routes their RPKI state before a chain sees them, as a router does.
import { chainOf } from '../evaluator/model/chains.ts';
import { changeBgp, copyRoute, type BgpAttributes, type Route } from '../evaluator/route/route.ts';
import { originOf, type ValidationState, type VrpTable } from '../evaluator/route/vrp-table.ts';
import { readVrpFile } from '../formats/routes/vrp-file.ts';
import { RtpolError } from '../yang/errors.ts';
import { formatPrefix } from '../yang/types/ip.ts';
import type { Engine } from './engine.ts';
import type { Configurations, GapCheck } from './gap-check.ts';
import { selectorFromJson } from './json-api.ts';
import type { ChainJson } from './messages/json-shapes.ts';

export class OriginValidator {
  /** How many routes came with a state other than the one that they got. */
  overruled = 0;
  readonly file: string;
  readonly #table: VrpTable;
  readonly #localAs: number | undefined;
  /** The routes of one UPDATE go on sharing their attributes while they share a state, so their runs stay fast. */
  #last: { given: BgpAttributes | undefined; validated: BgpAttributes } | undefined;

  static async open(
    file: string,
    engine: Engine,
    chain: ChainJson,
    configurations: Configurations,
  ): Promise<OriginValidator> {
    const localAs = chain['local-as'] ?? (await localAsIn(engine, chain, configurations));
    return new OriginValidator(file, await readVrpFile(file), localAs);
  }

  private constructor(file: string, table: VrpTable, localAs: number | undefined) {
    this.file = file;
    this.#table = table;
    this.#localAs = localAs;
  }

  validated(route: Route): Route {
    const given = route.bgp;
    const state = this.#stateOf(route);
    if (given?.originValidation === state) return route;
    if (given?.originValidation) this.overruled++;
    const copy = copyRoute(route);
    const last = this.#last;
    if (last && last.given === given && last.validated.originValidation === state) copy.bgp = last.validated;
    else {
      const validated = changeBgp(copy);
      validated.originValidation = state;
      this.#last = { given, validated };
    }
    return copy;
  }

  #stateOf({ prefix, bgp }: Route): ValidationState {
    const state = this.#table.stateOf(prefix, originOf(bgp?.asPath) ?? this.#localAs);
    if (state) return state;
    const message =
      `The route to ${formatPrefix(prefix)} has no origin in an AS path, so its RPKI state depends on the local AS. ` +
      'Give that with --local-as, or give the route a path.';
    throw new RtpolError({ tag: 'missing-element', message });
  }
}

/** The check for a file whose routes are validated: it no longer needs to carry the state, but must carry the path. */
export function withValidation(check: GapCheck, assumeAbsent: readonly string[] = []): GapCheck {
  return async (gap, file) => {
    if (!gap.lacks.includes('as-path') || assumeAbsent.includes('as-path'))
      return check({ ...gap, lacks: gap.lacks.filter((name) => name !== 'origin-validation') }, file);
    const cause = `${gap.format} cannot carry that`;
    if (gap.routes)
      return `routes whose as-path --rpki needs, as ${cause} (--assume-absent as-path keeps them)`;
    const message = `--rpki needs each route's as-path, but ${cause}. Give the routes in a format that has it.`;
    throw new RtpolError({ tag: 'missing-element', file, message });
  };
}

/** Undefined unless all the configurations can be read, and name the same. */
async function localAsIn(
  engine: Engine,
  chain: ChainJson,
  configurations: Configurations,
): Promise<number | undefined> {
  try {
    const selector = selectorFromJson(engine, chain);
    const [first, ...rest] = (await configurations()).map(
      ({ compiled }) => chainOf(compiled.model, selector).local.as,
    );
    return rest.every((other) => other === first) ? first : undefined;
  } catch (error) {
    if (error instanceof RtpolError) return undefined;
    throw error;
  }
}
