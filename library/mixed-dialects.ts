// A dialect's rules of evaluation become /rtpol:evaluation, which holds for the whole configuration. To merge such a
// file with others must not change what their policies do.
import { changedIn, changedPast, linkedStatementsOf, testedBy } from '../evaluator/lint/attributes-used.ts';
import { POLICY_DEFINITIONS, type Policy } from '../evaluator/model/policy.ts';
import type { PolicyModel } from '../evaluator/model/read-model.ts';
import type { OpenedDocument } from '../formats/documents/open-document.ts';
import { alwaysDecides } from '../formats/openconfig/write/check-semantics.ts';
import { quote, RtpolError } from '../yang/errors.ts';
import { memoizeWeakly } from '../yang/memoize.ts';
import type { Branch, Schema } from '../yang/model.ts';
import { View } from '../yang/tree/view.ts';
import { rootInstance } from '../yang/xpath/evaluate-xpath.ts';

const SETTINGS = [
  { leaf: 'match-modified-attributes', value: 'true', bearsOn: testsWhatChanges },
  { leaf: 'subroutine-default', value: 'chain-default', bearsOn: callsWhatMayNotDecide },
];

/** `trees` has each document's tree. `merged` gives the model of them all, and is called only if their rules differ. */
export function refuseMixedDialects(
  schema: Schema,
  documents: readonly OpenedDocument[],
  trees: readonly Branch[],
  merged: () => PolicyModel,
): void {
  if (documents.length < 2) return;
  const files = documents.map((file, index) => ({
    ...file,
    root: View.of(rootInstance(schema, trees[index]!)),
  }));
  let model: PolicyModel | undefined;
  for (const { leaf, value, bearsOn } of SETTINGS) {
    const setting = (file: { root: View }): View => file.root.child(`rtpol:evaluation/${leaf}`);
    const setters = files.filter((file) => setting(file).isSet);
    const cause = setters.find((file) => setting(file).text === value);
    // Whoever writes the setting has chosen it for all the files.
    if (!cause || setters.some(({ converted }) => !converted?.isOtherDialect)) continue;
    for (const file of files.filter((one) => !setters.includes(one))) {
      for (const entry of file.root.child(POLICY_DEFINITIONS).entries) {
        model ??= merged();
        const policy = model.policies.get(entry.child('name').text!)!;
        if (!bearsOn(policy, model)) continue;
        throw new RtpolError({
          tag: 'invalid-value',
          file: file.name,
          message:
            `The dialect of ${cause.name} sets ${leaf} to ${value} for all the files, which may change what policy ` +
            `${quote(policy.name)} does. To choose, set that leaf of rtpol:evaluation in a file of its own, and give it last.`,
        });
      }
    }
  }
}

/** For each attribute, the policies that may change it in a route that goes on. */
const changersIn = memoizeWeakly((model: PolicyModel) => {
  const changers = new Map<string, Set<Policy>>();
  for (const policy of model.policies.values())
    for (const attribute of linkedStatementsOf(policy).flatMap(changedPast))
      changers.set(attribute, (changers.get(attribute) ?? new Set<Policy>()).add(policy));
  return changers;
});

/** Whether the policy tests an attribute that may have changed by then. Any other policy may come before it in a chain. */
function testsWhatChanges(policy: Policy, model: PolicyModel): boolean {
  const changed = new Set<string>();
  const changesElsewhere = (attribute: string): boolean => {
    const changers = changersIn(model).get(attribute);
    return changers !== undefined && changers.size > Number(changers.has(policy));
  };
  return linkedStatementsOf(policy).some((linked) => {
    // A call is tested before the statement's other conditions.
    const isAffected = testedBy(linked).some(
      (one) =>
        changed.has(one) || changesElsewhere(one) || (linked.callee && changedIn(linked.callee).has(one)),
    );
    for (const attribute of changedPast(linked)) changed.add(attribute);
    return isAffected;
  });
}

function callsWhatMayNotDecide({ callees }: Policy): boolean {
  return [...callees.values()].some(({ statements }) => !statements.some(alwaysDecides));
}
