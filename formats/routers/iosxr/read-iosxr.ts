// Reads the route policies, sets and BGP neighbors of Cisco IOS XR.
import type { Router } from '../model.ts';
import { Chains } from './chains.ts';
import { readConfiguration } from './configuration.ts';
import { Policies } from './policies.ts';
import { readRouting } from './routing.ts';

const SIGN =
  /^(?:!! IOS XR Configuration|!RANCID-CONTENT-TYPE: (?:cisco-xr|ios-xr)|RP\/\d+\/\w+\/CPU\d+:)|^[ \t]+(?:use (?:neighbor|af|session)-group \S+|route-policy \S[^\n]{0,300} (?:in|out))[ \t]*\r?$/m;
/** Another router's banner may have these too. */
const WEAK_SIGN =
  /^[ \t]*(?:end-(?:policy|set)|route-policy [^\s;]+|(?:neighbor|af|session)-group [^\s;]+)[ \t]*\r?$|^(?:prefix|community|as-path)-set \S+\r?$|^ ipv4 address \d[\d./ ]+\r?$/m;
const OF_ROUTE_MAPS =
  /^[ \t]*(?:route-map \S|ip (?:prefix-list|address|as-path|community-list) |neighbor \S+ \S|feature bgp)/m;

/** With `isNamed`, a text need only have no line that IOS XR lacks. */
export function isIosXr(text: string, isNamed: boolean): boolean {
  if (SIGN.test(text)) return true;
  return (WEAK_SIGN.test(text) || (isNamed && /^router /m.test(text))) && !OF_ROUTE_MAPS.test(text);
}

export function readIosXr(text: string): Router {
  const configuration = readConfiguration(text);
  const definitions = [...configuration.definitions.values()];
  const policies = new Policies(configuration);
  const chains = new Chains(policies);
  const { otherLines, uses } = chains;
  for (const { kind, name } of definitions) if (kind === 'route-policy') policies.instance(name);
  const routing = readRouting(configuration.root, chains);
  for (const [name, { sideEffects }] of policies.instances)
    for (const { line, text } of sideEffects)
      otherLines.push({ line, text, key: `${text}\n${policies.dependencies.of(name).digest}` });
  for (const { kind, name } of policies.used) if (kind === 'route-policy') uses.add(name);
  const lists = policies.unusedLists();
  // Nothing else holds a policy whose parameters are never filled in, or an unused set that is no single list.
  for (const one of definitions) {
    const isHeld =
      policies.used.has(one) ||
      uses.has(one.name) ||
      (one.kind === 'route-policy' && policies.instances.has(one.name));
    if (!isHeld)
      otherLines.push({ line: one.line, text: one.text, key: policies.dependencies.of(one.text).digest });
  }
  return {
    ...routing,
    lists,
    policies: new Map(Array.from(policies.instances, ([name, { policy }]) => [name, policy])),
    seesChanges: false,
    otherLines: otherLines.toSorted((a, b) => a.line - b.line),
    otherUses: uses,
    notes: [],
  };
}
