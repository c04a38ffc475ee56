import { quote } from '../../../yang/errors.ts';
import { basisOf, clausesOf, plainVacuities, vacuityOf } from '../../check-vacuity.ts';
import { unlessUndecided, type Rule } from '../rule.ts';

/** A commit refuses these, but a store may hold one already, and lint reads files and candidates unverified. */
export const emptyInvariant: Rule = {
  name: 'empty-invariant',
  *check({ model }, report, skip) {
    for (const invariant of model.invariants.values()) {
      yield;
      const { name, path } = invariant;
      let vacuity = plainVacuities(invariant, model)[0];
      for (const clause of clausesOf(invariant))
        vacuity ??= yield* unlessUndecided(vacuityOf(clause, invariant, model), (reason) => {
          skip({ path, reason, basis: [path, ...basisOf(clause, invariant, model)] });
        });
      if (!vacuity) continue;
      const { fault, advice, basis } = vacuity;
      report({ path, message: `Invariant ${quote(name)} ${fault}. ${advice}`, basis: [path, ...basis] });
    }
  },
};
