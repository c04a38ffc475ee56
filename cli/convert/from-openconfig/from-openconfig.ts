import { distinctBy } from '../json-output.ts';
import type { LooseNode } from '../loose-tree.ts';
import { Conversion, Source, type JsonObject } from '../source.ts';
import { actionsOf } from './actions.ts';
import { attachmentPointsIn } from './attachment-points.ts';
import { conditionsOf } from './conditions.ts';
import { DefinedSets } from './defined-sets.ts';

export function isOpenConfigOrigin(origin: string): boolean {
  return /^(?:openconfig-|oc-|http:\/\/openconfig\.net\/yang\/)/.test(origin);
}

/** Draft -01 has OpenConfig's shape in the IETF's namespace. */
function isKnownOrigin(origin: string): boolean {
  return origin === '' || isOpenConfigOrigin(origin) || /(?:^|:)ietf-routing-policy$/.test(origin);
}

export function fromOpenConfig(models: readonly LooseNode[]): { json: JsonObject; conversion: Conversion } {
  const conversion = new Conversion('RFC 9067', isKnownOrigin);
  const sources = models.map((node) => new Source(node, conversion));
  const [policy, ...repeats] = sources.filter(
    ({ node }) => node.name === 'routing-policy' && isKnownOrigin(node.origin),
  );
  for (const repeat of repeats) repeat.refuse('It is given twice.');
  const others = sources.filter((source) => source !== policy);

  const sets = new DefinedSets(policy?.one('defined-sets'));
  const definitions = policy?.all('policy-definitions/policy-definition') ?? [];
  const policies = definitions.map((definition) => policyOf(definition, sets));
  policy?.refuseUnread();
  const points = attachmentPointsIn(others);
  for (const { node, path } of others) {
    const appliesPolicy = points.some(({ description }) => (description as string).startsWith(`${path}/`));
    conversion.notes.push(
      `skipped "${node.name}"${appliesPolicy ? ', apart from where it applies policy' : ''}`,
    );
  }
  if (points.length > 1)
    conversion.notes.push('each apply-policy is an attachment point of its own, and inherits from none');
  const used = definitions.flatMap((definition) =>
    definition.all('statements/statement/conditions/match-interface/interface'),
  );
  const json = {
    'ietf-interfaces:interfaces': {
      interface: distinctBy(used.map(({ exactText }) => exactText)).map((name) => interfaceOf(name, others)),
    },
    'ietf-routing-policy:routing-policy': {
      'defined-sets': sets.toJson(),
      'policy-definitions': { 'policy-definition': policies },
    },
    'rtpol:attachment-points': { 'attachment-point': points },
    // OpenConfig's conditions see earlier actions, and its subroutines fall to the default.
    'rtpol:evaluation': { 'match-modified-attributes': true, 'subroutine-default': 'chain-default' },
  };
  return { json, conversion };
}

function policyOf(definition: Source, sets: DefinedSets): JsonObject {
  const statement = definition.all('statements/statement').map((source) => {
    const [conditions, actions] = [source.one('conditions'), source.one('actions')];
    return {
      name: source.required('name'),
      conditions: conditions && conditionsOf(conditions, sets),
      actions: actions && actionsOf(actions, sets),
    };
  });
  return { name: definition.required('name'), statements: { statement } };
}

/** RFC 9067 matches only an interface that exists. */
function interfaceOf(name: string, models: readonly Source[]): JsonObject {
  const described = models
    .filter(({ node }) => node.name === 'interfaces')
    .flatMap((model) => model.all('interface'))
    .find((entry) => entry.one('name')?.exactText === name);
  return { name, type: `iana-if-type:${described?.one('type')?.word ?? 'other'}` };
}
