// The communities that no condition or action names. Only expressions tell them apart, and n expressions can make 2^n
// classes of them. So they are not listed. Each test asks "did the route arrive with one that fits this formula?",
// and a community is looked for only where an answer needs one.
import { entryIn } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import type { Expression } from '../model/policy.ts';
import type { Community, CommunityKind } from '../route/community-kinds.ts';
import { Undecided } from './budget.ts';
import { FALSE, not, type Circuit, type Literal } from './circuit.ts';
import { sampleMatching } from './community-classes.ts';

type Format = CommunityKind['format'];

interface Match {
  readonly expression: Expression<string>;
  readonly format: Format;
}

/** Whether the route arrived with a community that fits the formula. */
export interface SomeQuestion {
  readonly about: 'some community';
  readonly others: OtherCommunities;
  readonly formula: Literal;
}

/** Whether the community that is the reason for a yes matches an expression. */
export interface MatchQuestion extends Match {
  readonly about: 'one community';
  /** The input that got the yes. */
  readonly of: Literal;
}

type Claim<Question> = Question & { readonly holds: boolean; readonly literal: Literal };

/** Where all the premises hold, so does the conclusion. */
export interface Lemma {
  readonly premises: readonly Literal[];
  readonly conclusion: Literal;
}

interface Options {
  readonly kind: CommunityKind;
  readonly named: ReadonlySet<Community>;
  /** Examples have one of these where it will do. */
  readonly favorites: readonly Community[];
  readonly circuit: Circuit;
  /** Gives a new input that stands for the question. */
  readonly ask: (question: SomeQuestion | MatchQuestion) => Literal;
}

export class OtherCommunities {
  readonly #options: Options;
  /** The inputs that formulas are written in. Each stands for "the community matches this expression". */
  readonly #placeholders = new Map<Format, Map<string, Literal>>();
  readonly #matches = new Map<Literal, Match>();
  /** The gates that are known to depend on no placeholder. */
  readonly #fixed = new Set<Literal>();
  /** The inputs that `some` gave, by formula. */
  readonly #asked = new Map<Literal, Literal>();
  /** By such an input, what each gate says of the community that is the reason for its yes. */
  readonly #said = new Map<Literal, Map<Literal, Literal>>();

  constructor(options: Options) {
    this.#options = options;
  }

  /** A part of a formula for `some`, which means nothing outside one. */
  matchesAny(expressions: readonly Expression<string>[], format: Format): Literal {
    const { circuit } = this.#options;
    const known = entryIn(this.#placeholders, format, () => new Map<string, Literal>());
    return circuit.any(
      expressions.map((expression) =>
        entryIn(known, expression.text, () => {
          const placeholder = circuit.input();
          this.#matches.set(placeholder, { expression, format });
          return placeholder;
        }),
      ),
    );
  }

  /** When the route arrived with a community that fits the formula. */
  some(formula: Literal): Literal {
    if (formula === FALSE) return FALSE;
    return entryIn(this.#asked, formula, () =>
      this.#options.ask({ about: 'some community', others: this, formula }),
    );
  }

  /** The community that is the reason for a yes fits its formula, and fits none that got a no. */
  *lemmasFor(yes: Claim<SomeQuestion>, claims: readonly Claim<SomeQuestion>[]): Work<Lemma[]> {
    const lemmas = [{ premises: [yes.literal], conclusion: yield* this.#saidOf(yes.literal, yes.formula) }];
    for (const { others, holds, literal, formula } of claims) {
      if (holds || others !== this) continue;
      lemmas.push({
        premises: [yes.literal, literal],
        conclusion: not(yield* this.#saidOf(yes.literal, formula)),
      });
    }
    return lemmas;
  }

  /**
   * Gives a community of which all the claims are true, or else some claims that cannot be true together. It takes an
   * expression into the search only once a community that it found gets that one wrong.
   */
  *solve(claims: readonly Claim<MatchQuestion>[]): Work<{ community: Community } | Claim<MatchQuestion>[]> {
    const { kind, named, favorites, circuit } = this.#options;
    const wrongOf = (community: Community): Claim<MatchQuestion>[] => {
      circuit.budget.spend(STEPS_PER_MATCH * claims.length);
      return claims.filter(({ expression, format, holds }) => expression.test(format(community)) !== holds);
    };
    const favorite = favorites.find((community) => !named.has(community) && wrongOf(community).length === 0);
    if (favorite !== undefined) return { community: favorite };
    for (const format of claims.length > 0 ? new Set(claims.map((claim) => claim.format)) : [kind.format]) {
      const taken = claims.filter((claim) => claim.format === format && claim.holds).slice(0, 1);
      for (;;) {
        const wanted = taken.map(({ expression, holds }) => [expression.text, holds] as const);
        const community = yield* sampleMatching({ kind, format, wanted, named }, circuit.budget);
        if (community === undefined) return taken;
        const wrong = wrongOf(community);
        if (wrong.length === 0) return { community };
        const next = wrong.find((claim) => claim.format === format);
        if (!next) break;
        taken.push(next);
      }
    }
    throw inBothForms(kind);
  }

  /** The formula with its placeholders replaced by questions about the community that is the reason for a yes. */
  *#saidOf(yes: Literal, formula: Literal): Work<Literal> {
    const { circuit, ask } = this.#options;
    const gates = entryIn(this.#said, yes, () => new Map<Literal, Literal>());
    const known = (literal: Literal): Literal | undefined => {
      const gate = this.#fixed.has(literal & ~1) ? literal & ~1 : gates.get(literal & ~1);
      return gate === undefined ? undefined : gate ^ (literal & 1);
    };
    for (const pending = [formula]; pending.length > 0;) {
      const gate = pending.at(-1)! & ~1;
      const [left, right] = [circuit.left[gate >> 1]!, circuit.right[gate >> 1]!];
      const match = this.#matches.get(gate);
      if (known(gate) !== undefined) pending.pop();
      else if (match) gates.set(gate, ask({ about: 'one community', of: yes, ...match }));
      else if (circuit.isInput(gate >> 1)) this.#fixed.add(gate);
      else if (known(left) === undefined) pending.push(left);
      else if (known(right) === undefined) pending.push(right);
      else if (known(left) === left && known(right) === right) this.#fixed.add(gate);
      else gates.set(gate, circuit.and(known(left)!, known(right)!));
      if (circuit.budget.shouldPause(STEPS_PER_MATCH)) yield;
    }
    return known(formula)!;
  }
}

const STEPS_PER_MATCH = 20;

export function inBothForms({ name }: CommunityKind): Undecided {
  return new Undecided(
    `Some expressions search each ${name} as it is spelled, and others search its raw form. A proof can follow only one of the two.`,
  );
}
