// The policies that `import`, `export` and their like name, with the expressions among them.
import { entryIn } from '../../../yang/memoize.ts';
import { takeName } from '../../documents/conversion.ts';
import {
  decidesEveryRoute,
  decision,
  everyStep,
  not,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import type { Dependencies } from './dependencies.ts';
import { below, namesIn, phrasesOf, Unread, type Word } from './tree.ts';

type Expression =
  | { readonly kind: 'policy'; readonly policy: RouterPolicy }
  | { readonly kind: 'not'; readonly of: Expression }
  | { readonly kind: 'all'; readonly of: readonly [Expression, Expression] }
  | { readonly kind: 'any'; readonly of: readonly [Expression, Expression] };

/** Each neighbor gets a copy of the chain that it inherits. These keep the time linear. */
const LONGEST_CHAIN = 100;
const MOST_TOKENS = 64;

/** A policy that gives no route a verdict. */
export function notUnderstood(name: string, line: number, unread: Unknown): RouterPolicy {
  return {
    name,
    line,
    body: [{ kind: 'if', label: 'not understood', line: unread.line, test: unread, then: [] }],
  };
}

export class Chains {
  /** The policies that are named, but that a chain may not hold as they are. */
  readonly alsoUsed = new Set<string>();
  readonly #named: ReadonlyMap<string, RouterPolicy>;
  readonly #damage: Unread | undefined;
  readonly #modelled: Set<Word>;
  readonly #dependencies: Dependencies;
  readonly #chains = new Map<Word, RouterPolicy[]>();
  readonly #madeUp = new Map<string, RouterPolicy>();
  readonly #expressions = new Map<string, RouterPolicy | undefined>();
  readonly #deciding = new Map<RouterPolicy, boolean>();
  readonly #passing = new Map<RouterPolicy, RouterPolicy>();
  #stepsLeft: number;

  /** With `damage`, no chain gives a verdict. `size` is the tree's. */
  constructor(
    named: ReadonlyMap<string, RouterPolicy>,
    damage: Unread | undefined,
    modelled: Set<Word>,
    dependencies: Dependencies,
    size: number,
  ) {
    this.#dependencies = dependencies;
    [this.#named, this.#damage, this.#modelled, this.#stepsLeft] = [named, damage, modelled, 50_000 + size];
  }

  of(setting: Word | undefined): RouterPolicy[] {
    if (this.#damage) return [this.marking(this.#damage)];
    if (!setting) return [];
    return entryIn(this.#chains, setting, () => {
      const words = below(setting);
      const policies = words.map((word) => (word.next ? undefined : this.#policyFor(word)));
      const faulty = words[policies.indexOf(undefined)];
      if (faulty ?? words.length > LONGEST_CHAIN) {
        // Where a parenthesis is left open, the rest of the line may hold a secret.
        const shown = faulty?.text.replace(/(?<=[^\s(!&|])\s+[^\s)&|].*/s, '') ?? '';
        const why = faulty ? '(not a list of defined policies)' : '(too many policies)';
        const basis = this.#dependencies.digestOf(phrasesOf(words));
        return [this.marking(new Unread(faulty?.line ?? setting.line, setting.text, shown, why), basis)];
      }
      for (const word of words) this.#modelled.add(word);
      return policies.filter((policy) => policy !== undefined);
    });
  }

  /** A setting that a nearer one replaces does nothing. */
  overridden(setting: Word | undefined): void {
    if (!setting || this.#modelled.has(setting)) return;
    for (const word of [setting, ...below(setting)]) this.#modelled.add(word);
    for (const name of below(setting).flatMap(({ text }) => namesIn(text))) this.alsoUsed.add(name);
  }

  /** `notUnderstood`, named after the line. All chains share one for each line. */
  marking({ kind, line, text }: Unread, basis?: string): RouterPolicy {
    const name = `line ${line}`;
    return entryIn(this.#madeUp, `${name} ${basis}`, () =>
      notUnderstood(name, line, { kind, line, text, basis }),
    );
  }

  /** What the router does around its policies. All chains share one of each name. */
  implied(name: string, line: number, body: (line: number) => RouterStep[]): RouterPolicy {
    return entryIn(this.#madeUp, name, () => ({ name, line, body: body(line) }));
  }

  decides(policy: RouterPolicy): boolean {
    return entryIn(this.#deciding, policy, () => decidesEveryRoute(policy));
  }

  #policyFor({ text, line }: Word): RouterPolicy | undefined {
    const plain = this.#named.get(text);
    if (plain) return plain;
    const tokens = text.match(/&&|\|\||[()!&|]|[^\s()!&|]+/g) ?? [];
    const name = tokens.join(' ');
    return entryIn(this.#expressions, name, () => {
      const expression = tokens.length <= MOST_TOKENS ? parse(tokens, this.#named) : undefined;
      if (!expression || this.#stepsLeft < 0) return undefined;
      if (expression.kind === 'policy') return expression.policy;
      return { name, line, body: this.#stepsOf(expression, decision(false), new Set()) };
    });
  }

  /**
   * Only a reject is false. The action of the last policy that ran is the expression's, so one that leaves the route
   * undecided sends it to the next policy of the chain. A call cannot tell that from an accept, so such a one is copied.
   */
  #stepsOf(expression: Expression, ifFalse: RouterStep, names: Set<string>): RouterStep[] {
    if (expression.kind === 'all') {
      const [first, second] = expression.of;
      const label = takeName(nameOf(first), names);
      const guard = { kind: 'if', label, test: not(this.#isTrue(first)), then: [ifFalse] } as const;
      return [guard, ...this.#stepsOf(second, ifFalse, names)];
    }
    if (expression.kind === 'any') {
      const [next, ...rest] = this.#stepsOf(expression.of[1], ifFalse, names) as [
        RouterStep,
        ...RouterStep[],
      ];
      const to = next.label ?? takeName(nameOf(expression.of[1]), names);
      return [
        ...this.#stepsOf(expression.of[0], { kind: 'goto', to }, names),
        { ...next, label: to },
        ...rest,
      ];
    }
    const label = takeName(nameOf(expression), names);
    if (expression.kind === 'not' || this.decides(expression.policy))
      return [{ kind: 'if', label, test: this.#isTrue(expression), then: [decision(true)], else: [ifFalse] }];
    const { name, body } = expression.policy;
    this.alsoUsed.add(name);
    this.#stepsLeft -= everyStep(body).length;
    const copy = (steps: readonly RouterStep[]): RouterStep[] =>
      steps.map((step) => {
        const own = { label: step.label === undefined ? undefined : `${label} ${step.label}` };
        if (step.kind === 'reject') return { ...step, ...ifFalse, ...own };
        if (step.kind === 'goto') return { ...step, ...own, to: `${label} ${step.to}` };
        if (step.kind === 'if')
          return { ...step, ...own, then: copy(step.then), else: copy(step.else ?? []) };
        return { ...step, ...own };
      });
    return [...copy(body), { kind: 'return' }];
  }

  #isTrue(expression: Expression): RouterTest {
    if (expression.kind === 'not') return not(this.#isTrue(expression.of));
    if (expression.kind !== 'policy')
      return { kind: expression.kind, of: expression.of.map((one) => this.#isTrue(one)) };
    const { policy } = expression;
    if (this.decides(policy)) return { kind: 'call', policy };
    this.alsoUsed.add(policy.name);
    const passing = entryIn(this.#passing, policy, () => ({
      ...policy,
      name: `${policy.name} in an expression`,
      otherwise: decision(true, { label: 'undecided', isImplied: true }),
    }));
    return { kind: 'call', policy: passing };
  }
}

function nameOf(expression: Expression): string {
  if (expression.kind === 'policy') return expression.policy.name;
  if (expression.kind === 'not') return `!${nameOf(expression.of)}`;
  return `(${expression.of.map(nameOf).join(expression.kind === 'all' ? ' && ' : ' || ')})`;
}

/** `!` binds tightest, then `&&`, then `||`. */
function parse(tokens: readonly string[], named: ReadonlyMap<string, RouterPolicy>): Expression | undefined {
  let index = 0;
  const takes = (sign: string): boolean => tokens[index] === sign && ++index > 0;
  const joined = (kind: 'all' | 'any'): Expression | undefined => {
    const first = kind === 'any' ? joined('all') : operand();
    if (!first || !takes(kind === 'any' ? '||' : '&&')) return first;
    const second = joined(kind);
    return second && { kind, of: [first, second] };
  };
  const operand = (): Expression | undefined => {
    if (takes('!')) {
      const of = operand();
      return of && { kind: 'not', of };
    }
    if (takes('(')) {
      const inner = joined('any');
      return takes(')') ? inner : undefined;
    }
    const policy = named.get(tokens[index++] ?? '');
    return policy && { kind: 'policy', policy };
  };
  const whole = joined('any');
  return index === tokens.length ? whole : undefined;
}
