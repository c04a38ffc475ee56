// Refuses a chain that tests what the file of routes does not show, as its verdicts would be guesses.
import { attributeTested } from '../evaluator/lint/attributes-used.ts';
import { chainOf } from '../evaluator/model/chains.ts';
import {
  DEFINED_SETS,
  ROUTING_POLICY,
  withCallees,
  type Action,
  type Condition,
  type Statement,
} from '../evaluator/model/policy.ts';
import type { Gap } from '../formats/routes/route-decoder.ts';
import { quote, RtpolError } from '../yang/errors.ts';
import type { NodeSchema, Schema } from '../yang/model.ts';
import { findNode } from '../yang/schema/lineage.ts';
import type { Engine } from './engine.ts';
import { selectorFromJson } from './json-api.ts';
import type { Loaded } from './load.ts';
import type { ChainJson } from './messages/json-shapes.ts';

interface GapOptions {
  readonly assumeAbsent?: readonly string[] | undefined;
  /** The verdicts of two configurations will be compared. */
  readonly isDiff?: boolean;
  readonly onNotice?: (notice: string) => void;
}

/** Gives the configurations that the chain runs in. It is called once at most, and may ask a server. */
export type Configurations = () => readonly Loaded[] | Promise<readonly Loaded[]>;

/** Throws if the chain cannot be run on a file with this gap. Gives a reason if the gap's `routes` must be skipped. */
export type GapCheck = (gap: Gap, file: string) => Promise<string | undefined>;

export function gapCheck(
  engine: Engine,
  chain: ChainJson,
  configurations: Configurations,
  { assumeAbsent = [], isDiff = false, onNotice }: GapOptions,
): GapCheck {
  let statements: Statement[] | RtpolError | undefined;
  return async ({ format, lacks, onlyZero, routes }, file) => {
    const unknown = lacks.filter((name) => !assumeAbsent.includes(name));
    if (unknown.length === 0) return undefined;
    statements ??= await statementsOf(engine, chain, configurations);
    if (statements instanceof RtpolError) {
      const doubt = `Whether the chain tests that is not known. ${statements.message}`;
      const what = `${onlyZero ? 'a 0 for ' : ''}${unknown.join(', ')}`;
      const options = unknown.map((name) => `--assume-absent ${name}`).join(' ');
      const message = `As ${format} cannot carry ${what}, verdicts may be wrong. ${doubt} To go on, add ${options}.`;
      throw new RtpolError({ tag: 'missing-element', file, message });
    }
    const notices: string[] = [];
    for (const name of unknown) {
      const cause = `${format} ${onlyZero ? 'shows 0 for an absent one' : 'cannot carry that'}`;
      const isTested = (one: Condition): boolean =>
        attributeTested(one) === name && (!onlyZero || matchesZero(one));
      const isChanged = (one: Action): boolean => !onlyZero && attributeRead(one) === name;
      // A sum or a path that builds on an unknown value would be wrong. To drop communities that the file does not show
      // makes no difference that could be seen.
      const misleads = (one: Action): boolean =>
        isChanged(one) && (one.kind !== 'communities' || (isDiff && one.operation !== 'add'));
      const tester = statements.find(({ conditions }) => conditions.some(isTested));
      const refused = tester ?? statements.find(({ actions }) => actions.some(misleads));
      if (refused && routes)
        return `routes whose ${name} the chain needs, as ${cause} (--assume-absent ${name} keeps them)`;
      if (refused) {
        const message =
          `${described(refused)} ${tester ? 'tests' : name.endsWith('community') ? 'removes from' : 'builds on'} ${name}, but ${cause}. ` +
          `Give the routes in a format that has it, or add --assume-absent ${name}.`;
        throw new RtpolError({ tag: 'missing-element', file, message });
      }
      const changer = statements.find(({ actions }) => actions.some(isChanged));
      if (changer)
        notices.push(
          `${file}: ${described(changer)} changes ${name}, but ${cause}. The result is as if it had been absent.`,
        );
    }
    for (const notice of notices) onNotice?.(notice);
    return undefined;
  };
}

async function statementsOf(
  engine: Engine,
  chain: ChainJson,
  configurations: Configurations,
): Promise<Statement[] | RtpolError> {
  try {
    const selector = selectorFromJson(engine, chain);
    const policies = (await configurations()).flatMap(
      ({ compiled }) => chainOf(compiled.model, selector).policies,
    );
    return [...withCallees(policies)].flatMap(({ statements }) => statements);
  } catch (error) {
    if (error instanceof RtpolError) return error;
    throw error;
  }
}

function described({ name, policy }: Statement): string {
  return `Statement ${quote(name)} of policy ${quote(policy)}`;
}

/** An absent attribute matches no comparison, so only one that 0 matches can tell the two apart. */
function matchesZero(condition: Condition): boolean {
  return condition.kind !== 'compare' || condition.value === 0 || condition.operator === 'lt-or-eq';
}

/** The attribute that an action builds on. */
function attributeRead(action: Action): string | undefined {
  if (action.kind === 'communities') return action.attribute.name;
  if (action.kind === 'add') return action.attribute;
  if (action.kind === 'med-from-igp' && action.adds) return 'med';
  if (action.kind === 'edit-path') return action.operation === 'overwrite' ? undefined : 'as-path';
  return action.kind === 'prepend' || action.kind === 'prepend-last-as' ? 'as-path' : undefined;
}

/** These bear on no chain. */
const GUARDS = ['rtpol:expectations', 'rtpol:invariants', 'rtpol:targets'];

/**
 * RESTCONF's `fields` for as much of a server's datastore as this check needs. The defined sets come without their
 * members, of which there may be millions, so the result cannot run a route.
 */
export function outlineFields({ root }: Schema): string {
  const [policy, sets] = [findNode(root, ROUTING_POLICY), findNode(root, DEFINED_SETS)];
  const selected = (nodes: readonly NodeSchema[], isInSets: boolean): string =>
    nodes
      .filter(({ config, memberName }) => config && !GUARDS.includes(memberName))
      .map((node) => {
        const isCut = isInSets || node === sets;
        if (node.kind === 'list' && isCut) return `${node.memberName}(${selected(node.keys, true)})`;
        if (node.kind !== 'container' || !(isCut || node === policy)) return node.memberName;
        return `${node.memberName}(${selected(node.children, isCut)})`;
      })
      .join(';');
  return selected(root.children, false);
}
