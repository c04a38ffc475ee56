// Routes on their way into BIRD as static routes, and back out of `show route all`.
const LISTS = ['community', 'ext-community', 'large-community'];

function communityText(text) {
  if (!text.startsWith('raw')) return `(${text.replace(/^route-(.)[a-z]+/, 'r$1').replaceAll(':', ', ')})`;
  const digits = text.slice(4).replaceAll(':', '');
  return `(generic, 0x${digits.slice(0, 8)}, 0x${digits.slice(8)})`;
}

/** Its path is one sequence, and its communities are spelled as rtpol prints them. */
export function staticRoute({ prefix, neighbor, interface: name, preference, bgp = {} }) {
  const values = {
    from: neighbor,
    preference,
    bgp_path: bgp['as-path'] === '' ? '+empty+' : undefined,
    bgp_origin: bgp.origin && `ORIGIN_${bgp.origin.toUpperCase()}`,
    bgp_local_pref: bgp['local-pref'],
    bgp_med: bgp.med,
    bgp_next_hop: bgp['next-hop'],
  };
  const commands = [
    ...Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value};`)),
    ...(bgp['as-path']?.match(/\d+/g) ?? []).reverse().map((asn) => `bgp_path.prepend(${asn});`),
    ...LISTS.flatMap((kind) =>
      (bgp[kind] ?? []).map((one) => `bgp_${kind.replace('-', '_')}.add(${communityText(one)});`),
    ),
  ];
  return `route ${prefix} ${name ? `via "${name}"` : 'blackhole'} { ${commands.join(' ')} };`;
}

/** A protocol for each family, called `NAME_4` and `NAME_6`. No prefix may repeat. */
export function staticProtocols(name, routes) {
  const protocol = (family) => {
    const own = routes.filter(({ prefix }) => prefix.includes(':') === (family === 6));
    return `protocol static ${name}_${family} { ipv${family};\n${own.map(staticRoute).join('\n')}\n}\n`;
  };
  return protocol(4) + protocol(6);
}

function shownCommunity(text) {
  const [kind, ...numbers] = text.slice(1, -1).split(/, ?/);
  if (kind !== 'generic')
    return [{ rt: 'route-target', ro: 'route-origin' }[kind] ?? kind, ...numbers].join(':');
  const digits = numbers.map((number) => number.slice(2).padStart(8, '0')).join('');
  return `raw${digits.replace(/../g, ':$&')}`;
}

/** BIRD shows only about 500 characters of a path. */
const pathStart = (path) => path?.slice(0, 400);

function shownAttributes(block) {
  const shown = {};
  for (const [, name, text] of block.matchAll(/^\tBGP\.(\w+): ?(.*(?:\n\t\t.*)*)/gm))
    shown[name] = text.trim();
  const communities = (kind) => (shown[kind.replace('-', '_')]?.match(/\(.*?\)/g) ?? []).map(shownCommunity);
  return {
    'as-path': pathStart(shown.as_path),
    origin: shown.origin?.toLowerCase(),
    'local-pref': shown.local_pref && Number(shown.local_pref),
    med: shown.med && Number(shown.med),
    'next-hop': shown.next_hop,
    ...Object.fromEntries(LISTS.map((kind) => [kind, communities(kind)])),
  };
}

/** What a filter can change of each route, by `PROTOCOL PREFIX`. The protocol's name is without its family. */
export function shownRoutes(output) {
  const routes = new Map();
  let prefix;
  const route = /^(\S*) +\w+ +\[(\w+?)(?:_[46])? .*?\][ *!]*\((\d+).*(?:\n\t.*)*/gm;
  for (const [block, network, protocol, preference] of output.matchAll(route)) {
    prefix = network || prefix;
    routes.set(`${protocol} ${prefix}`, { preference: Number(preference), bgp: shownAttributes(block) });
  }
  return routes;
}

/** The same of a route in rtpol's JSON. */
export function changeable({ preference, bgp = {} }) {
  const plain = ['origin', 'local-pref', 'med', 'next-hop'].map((name) => [name, bgp[name]]);
  plain.push(['as-path', pathStart(bgp['as-path'])]);
  return { preference, bgp: Object.fromEntries([...plain, ...LISTS.map((kind) => [kind, bgp[kind] ?? []])]) };
}
