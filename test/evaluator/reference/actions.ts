// Each action changes the route in place.
import { communitiesOf, exceptionsOf } from './defined-sets.ts';
import { communityMatches, KINDS, spelled } from './values.ts';

export class MissingValue extends Error {}

function needed(holder, name) {
  if (holder[name] === undefined) throw new MissingValue(name);
  return holder[name];
}

const saturated = (number) => Math.min(Math.max(number, 0), 4294967295);

function setMetric({ metric, 'metric-modification': how }, route) {
  if (metric === undefined) return;
  if (how === 'add-metric') route.metric = saturated((route.metric ?? 0) + metric);
  else if (how === 'subtract-metric') route.metric = saturated((route.metric ?? 0) - metric);
  else route.metric = metric;
}

function setMed(med, { bgp }) {
  if (typeof med === 'number') bgp.med = med;
  else if (med === 'igp') bgp.med = needed(bgp, 'igp-cost');
  else bgp.med = saturated((bgp.med ?? 0) + (med === 'med-plus-igp' ? needed(bgp, 'igp-cost') : Number(med)));
}

function prepend({ asn, 'repeat-n': times = 1 }, { bgp }, { input }) {
  const once = (asn ?? [needed(input, 'local-as')]).join(' ');
  bgp['as-path'] = (`${once} `.repeat(times) + (bgp['as-path'] ?? '')).trim();
}

/** It works on the path's text. */
function editPath(
  { 'repeat-last-as': times, exclude, replace, with: other, overwrite, expand },
  route,
  context,
) {
  const { bgp } = route;
  const by = replace && (other ?? needed(context.input, 'local-as'));
  if (overwrite !== undefined) bgp['as-path'] = overwrite;
  if (expand) prepend({ asn: [expand] }, route, context);
  if (bgp['as-path'] === undefined) return;
  const first = /^\d+/.exec(bgp['as-path']);
  if (times && first) prepend({ asn: first, 'repeat-n': times }, route, context);
  if (replace)
    bgp['as-path'] = bgp['as-path'].replace(/\d+/g, (asn) =>
      replace.includes('any') || replace.includes(+asn) ? by : asn,
    );
  if (exclude)
    bgp['as-path'] = bgp['as-path']
      .replace(/\d+/g, (asn) => (exclude.includes(+asn) ? '' : asn))
      .replace(/(?<=[{([])[ ,]+|[ ,]+(?=[})\]])|,(?=,)/g, '')
      .replace(/\{}|\(\)|\[]/g, '')
      .replace(/ +/g, ' ')
      .trim();
}

function setCommunities(kind) {
  return (action, { bgp }, { config }) => {
    const members = communitiesOf(config, kind, action);
    if (action.options === 'remove') {
      const exceptions = exceptionsOf(config, kind, action[`${kind}-set-ref`]);
      bgp[kind] = bgp[kind].filter(
        (held) => !members.some((member) => communityMatches(kind, member, held, false, exceptions)),
      );
    } else {
      const kept = action.options === 'replace' ? [] : bgp[kind];
      bgp[kind] = [...new Set([...kept, ...members.map((member) => spelled(kind, member))])];
    }
  };
}

export const ACTIONS = {
  'set-metric': setMetric,
  'set-metric-type': (leaves, route) => Object.assign(route, leaves),
  'set-route-level': (leaves, route) => Object.assign(route, leaves),
  'set-route-preference': (preference, route) => (route.preference = preference),
  'set-tag': (tag, route) => (route.tag = [tag]),
  'set-application-tag': (tag, route) => (route['application-tag'] = tag),
  'set-route-origin': (origin, { bgp }) => (bgp.origin = origin),
  'set-local-pref': (preference, { bgp }) => (bgp['local-pref'] = preference),
  'set-next-hop': (hop, { bgp }, { input }) =>
    (bgp['next-hop'] = hop === 'self' ? needed(input, 'local-address') : hop),
  'set-med': setMed,
  'set-as-path-prepend': prepend,
  ...Object.fromEntries(KINDS.map((kind) => [`set-${kind}`, setCommunities(kind)])),
  'rtpol:set-weight': (weight, { bgp }) => (bgp.weight = weight),
  'rtpol:adjust-local-pref': ({ add = 0, subtract = 0, 'if-absent': absent = 100 }, { bgp }) =>
    (bgp['local-pref'] = saturated((bgp['local-pref'] ?? absent) + add - subtract)),
  'rtpol:edit-as-path': editPath,
};
