import { ProblemList } from '../yang/errors.ts';
import type { Branch, Schema } from '../yang/model.ts';
import type { View } from '../yang/tree/view.ts';
import type { Work } from '../yang/work.ts';
import { checkExpectations } from './check-expectations.ts';
import { checkGuardsKept } from './check-guards-kept.ts';
import { checkVacuity } from './check-vacuity.ts';
import { compileChain, compileDefinition, type CompiledChain } from './compile/compile-policy.ts';
import type { PolicyLimits } from './model/call-graph.ts';
import { chainOf, checkChainWork, overridden, type ChainSelector } from './model/chains.ts';
import type { Extension } from './model/extension.ts';
import type { Invariant } from './model/invariants.ts';
import { emptyModel, readModel, type PolicyModel } from './model/read-model.ts';
import { pointNamed } from './model/session.ts';
import { checkInvariants } from './proof/check-invariants.ts';
import { checkNewMembers } from './proof/impossible-members.ts';

/** One configuration, ready to evaluate routes. */
export class CompiledPolicy {
  readonly model: PolicyModel;
  readonly root: View;
  readonly #attached = { import: new Map<string, CompiledChain>(), export: new Map<string, CompiledChain>() };

  private constructor(model: PolicyModel) {
    this.model = model;
    this.root = model.root;
  }

  /** What the empty tree compiles to. Every other configuration is compiled from this one or a descendant of it. */
  static empty(schema: Schema, limits: PolicyLimits, extensions: readonly Extension[] = []): CompiledPolicy {
    return new CompiledPolicy(emptyModel(schema, limits, extensions));
  }

  /** Compiles a tree that YANG finds valid, or refuses it. The nearer it is to this one's, the less there is to do. */
  *next(tree: Branch): Work<CompiledPolicy> {
    const model = yield* readModel(tree, this.model);
    checkChainWork(model);
    for (const name of model.policies.changedSince(this.model.policies))
      yield* compileDefinition(model.policies.get(name)!, this.model.policies.get(name));
    return new CompiledPolicy(model);
  }

  /**
   * Throws the expectations and invariants that do not hold, the invariants that prove nothing, and the guards that are
   * removed. All counts as sound in `base`, from which this was compiled, so it checks only what the change can affect.
   */
  *verify({ model: base }: CompiledPolicy, allowUnguarded = false): Work<void> {
    const { model } = this;
    const { maxErrors } = model.limits;
    const lists = { problems: new ProblemList(maxErrors), undecided: new ProblemList(maxErrors) };
    const { problems } = lists;
    const invariants = model.invariants.values();
    const isKept = (invariant: Invariant): boolean => invariant === base.invariants.get(invariant.name);
    yield* checkExpectations(model, base, problems);
    // The cause comes first: a mistyped selector loses points, and a point that leaves may empty its group.
    yield* checkVacuity(
      invariants.filter((one) => !isKept(one)),
      model,
      base,
      lists,
    );
    yield* checkNewMembers(model, base, problems);
    if (!allowUnguarded) yield* checkGuardsKept(model, base, problems);
    yield* checkVacuity(invariants.filter(isKept), model, base, lists);
    yield* checkInvariants(model, base, problems);
    problems.throwIfAny();
    // What is in the way of these has most often stopped the invariant's own proof too, which says more.
    lists.undecided.throwIfAny();
  }

  /** Like `verify`, for the expectations alone. */
  *verifyExpectations(base: CompiledPolicy): Work<void> {
    const problems = new ProblemList(this.model.limits.maxErrors);
    yield* checkExpectations(this.model, base.model, problems);
    problems.throwIfAny();
  }

  /** Throws if the chain does not exist, or holds anything that the evaluator does not understand. */
  chain(selector: ChainSelector): CompiledChain {
    if (!('attachmentPoint' in selector)) return compileChain(chainOf(this.model, selector));
    const { attachmentPoint, direction } = selector;
    let chain = this.#attached[direction].get(attachmentPoint);
    if (!chain) {
      // An address has too many spellings to keep a chain for each.
      const name = pointNamed(this.model.points, attachmentPoint)?.name ?? attachmentPoint;
      if (name !== attachmentPoint) return this.chain({ ...selector, attachmentPoint: name });
      chain = compileChain(chainOf(this.model, { attachmentPoint, direction }));
      this.#attached[direction].set(attachmentPoint, chain);
    }
    const local = overridden(chain.local, selector);
    return local === chain.local ? chain : { ...chain, local };
  }
}
