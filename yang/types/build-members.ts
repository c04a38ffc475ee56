// The members of enumerations and bits (RFC 7950 sections 9.6.4 and 9.7.4).
import { quote } from '../errors.ts';
import { argumentOf, ModuleError, substatement, substatements, type Statement } from '../syntax/statement.ts';
import type { Derivation } from './build-type.ts';
import type { NamedNumbersType } from './model.ts';

const RULES = {
  enumeration: {
    keyword: 'enum',
    numberKeyword: 'value',
    min: -(2 ** 31),
    max: 2 ** 31 - 1,
    name: /^\P{White_Space}(?:.*\P{White_Space})?$/su,
    nameRule: 'must not be empty, nor start or end with white space',
  },
  bits: {
    keyword: 'bit',
    numberKeyword: 'position',
    min: 0,
    max: 2 ** 32 - 1,
    name: /^[a-zA-Z_][\w.-]*$/,
    nameRule: 'must be an identifier',
  },
};

type Rules = (typeof RULES)[keyof typeof RULES];

/** A member whose feature is off still takes up its number, and derived types may still name it. */
export function buildMembers(kind: NamedNumbersType['kind'], derivation: Derivation): Map<string, number> {
  const rules = RULES[kind];
  const disabled = new Set<string>();
  let declared: Map<string, number> | undefined;
  for (const { statement, context } of derivation) {
    const members = substatements(statement, rules.keyword);
    if (members.length > 0) declared = numberMembers(members, rules, declared);
    for (const member of members) if (!context.isEnabled(member)) disabled.add(argumentOf(member));
  }
  return new Map([...declared!].filter(([name]) => !disabled.has(name)));
}

function numberMembers(
  members: readonly Statement[],
  rules: Rules,
  base: ReadonlyMap<string, number> | undefined,
): Map<string, number> {
  const { keyword, numberKeyword, min, max } = rules;
  const numbers = new Map<string, number>();
  const taken = new Set<number>();
  let highest: number | undefined;
  for (const member of members) {
    const name = argumentOf(member);
    const fail = (cause: string): never => {
      throw new ModuleError(member, `the ${keyword} ${quote(name)} ${cause}`);
    };
    if (!rules.name.test(name)) fail(rules.nameRule);
    if (numbers.has(name)) fail('is defined twice');
    const inherited = base && (base.get(name) ?? fail('is not in the base type'));
    const number = statedNumber(member, numberKeyword) ?? inherited ?? (highest ?? -1) + 1;
    if (!(number >= min && number <= max)) fail(`needs a ${numberKeyword} in ${min}..${max}`);
    if (inherited !== undefined && number !== inherited) fail(`must keep the ${numberKeyword} ${inherited}`);
    if (taken.has(number)) fail(`repeats the ${numberKeyword} ${number}`);
    numbers.set(name, number);
    taken.add(number);
    highest = Math.max(highest ?? number, number);
  }
  return numbers;
}

/** NaN when it is no integer. */
function statedNumber(member: Statement, keyword: string): number | undefined {
  const statement = substatement(member, keyword);
  if (!statement) return undefined;
  return /^-?(?:0|[1-9]\d*)$/.test(argumentOf(statement)) ? Number(statement.argument) : NaN;
}
