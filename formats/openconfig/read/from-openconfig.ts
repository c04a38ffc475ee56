import { quote } from '../../../yang/errors.ts';
import { Conversion, distinctBy, InputNode, type JsonObject } from '../../documents/conversion.ts';
import { branchNode, type LooseNode } from '../../documents/loose-tree.ts';
import { attachmentPointsIn } from './attachment-points.ts';
import { DefinedSets } from './defined-sets.ts';
import { policiesOf } from './policies.ts';
import { maySkip } from './skipped-nodes.ts';

const RTPOL_NAMESPACE = 'urn:rtpol:yang:rtpol';

/** In 2015, and so on Cisco IOS XR 6.0, the modules' names did not start with `openconfig-`. */
export function isOpenConfigOrigin(origin: string): boolean {
  return /^(?:(?:routing-policy|bgp-policy|bgp|bgp-multiprotocol)$|openconfig-|oc-|http:\/\/openconfig\.net\/yang\/)/.test(
    origin,
  );
}

/** Draft -01 has OpenConfig's shape in the IETF's namespace. */
function isKnownOrigin(origin: string): boolean {
  return origin === '' || isOpenConfigOrigin(origin) || /(?:^|:)ietf-routing-policy$/.test(origin);
}

export function fromOpenConfig(models: readonly LooseNode[]): {
  json: JsonObject;
  conversion: Conversion;
  holdsAttachmentPoints: boolean;
} {
  const conversion = new Conversion(isKnownOrigin, maySkip);
  const sources = withBgpRoot(models).map((node) => new InputNode(node, conversion));
  const [policy, ...repeats] = sources.filter(
    ({ node }) => node.name === 'routing-policy' && isKnownOrigin(node.origin),
  );
  for (const repeat of repeats) repeat.refuse('It is given twice.');
  const others = sources.filter((source) => source !== policy && !repeats.includes(source));
  for (const other of others) refuseIfPolicy(other, policy !== undefined);

  const sets = new DefinedSets(policy?.one('defined-sets'));
  const definitions = policy?.all('policy-definitions/policy-definition') ?? [];
  const policies = policy ? policiesOf(policy, sets) : [];
  const { points, markerPolicies } = attachmentPointsIn(
    others,
    policies.map(({ name }) => name as string),
  );
  for (const { node, path } of others) {
    const appliesPolicy = points.some(({ description }) => (description as string).startsWith(`${path}/`));
    conversion.notes.push(
      `skipped ${quote(node.name)}${appliesPolicy ? ', apart from where it applies policy' : ''}`,
    );
  }
  const used = definitions.flatMap((definition) =>
    definition.all('statements/statement/conditions/match-interface/interface'),
  );
  const json = {
    'ietf-interfaces:interfaces': {
      interface: distinctBy(used.map(({ exactText }) => exactText)).map((name) => interfaceOf(name, others)),
    },
    'ietf-routing-policy:routing-policy': {
      'defined-sets': sets.toJson(),
      'policy-definitions': { 'policy-definition': [...policies, ...markerPolicies] },
    },
    'rtpol:attachment-points': { 'attachment-point': points },
    // In OpenConfig, conditions see earlier actions, and a subroutine that decides nothing gives the default.
    'rtpol:evaluation': { 'match-modified-attributes': true, 'subroutine-default': 'chain-default' },
  };
  return { json, conversion, holdsAttachmentPoints: points.length > 0 };
}

/** A document may start inside `bgp`, and its neighbors still inherit. */
function withBgpRoot(models: readonly LooseNode[]): readonly LooseNode[] {
  const isPart = ({ name, origin }: LooseNode): boolean =>
    /^(?:global|neighbors?|peer-groups?)$/.test(name) && isKnownOrigin(origin);
  const parts = models
    .filter(isPart)
    .map((node) =>
      /^(?:neighbor|peer-group)$/.test(node.name)
        ? branchNode({ ...node, name: `${node.name}s` }, [node])
        : node,
    );
  if (!parts[0]) return models;
  return [...models.filter((node) => !isPart(node)), branchNode({ ...parts[0], name: 'bgp' }, parts)];
}

/** Other models are skipped, unless they hold policy, which the user would then lose without notice. */
function refuseIfPolicy(model: InputNode, hasPolicy: boolean): void {
  const { name, origin } = model.node;
  // A router may report its native model beside OpenConfig's, but that alone is nothing to convert.
  if (name === 'routing-policy' && !hasPolicy) model.lacksEquivalent(`This node of ${quote(origin)}`);
  else if (name === 'defined-sets' || name === 'policy-definitions')
    model.refuse('It must stand inside "routing-policy".');
  else if (origin === 'rtpol' || origin === RTPOL_NAMESPACE)
    model.refuse('It cannot share a file with OpenConfig. Put it in a file of its own, and load both.');
}

/** RFC 9067 matches only an interface that exists. */
function interfaceOf(name: string, models: readonly InputNode[]): JsonObject {
  const described = models
    .filter(({ node }) => node.name === 'interfaces')
    .flatMap((model) => model.all('interface'))
    .find((entry) => entry.one('name')?.exactText === name);
  return { name, type: `iana-if-type:${described?.one('type')?.word ?? 'other'}` };
}
