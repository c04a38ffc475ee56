// One line can set several of BGP's statements, as in `neighbor 192.0.2.1 peer-as 64500 import customers`.

/** After the one value of each, the line goes on at the same level. */
const TAKES_ONE_VALUE =
  /^(?:import|export|type|peer-as|local-address|description|authentication-key|cluster|hold-time|local-preference|preference)$/;
const TAKES_NO_VALUE =
  /^(?:passive|log-updown|damping|no-client-reflect|as-override|advertise-inactive|advertise-peer-as)$/;
const SHAPES_SESSION = /^(?:import|export|neighbor|group|peer-as|cluster)$/;

/** Where the words under `protocols bgp` start. Undefined if the path leads elsewhere. */
export function bgpStart(path: readonly string[]): number | undefined {
  let index = path[0] === 'groups' ? 2 : 0;
  if (path[index] === 'routing-instances') index += 2;
  return path[index] === 'protocols' && path[index + 1] === 'bgp' ? index + 2 : undefined;
}

/** The path of each statement. Undefined if a chain or an AS may follow a statement whose length rtpol does not know. */
export function statementsIn(path: readonly string[]): (readonly string[])[] | undefined {
  const start = bgpStart(path);
  if (start === undefined) return [path];
  const [level, rest] = [path.slice(0, start), path.slice(start)];
  const statements: string[][] = [];
  for (;;) {
    const [keyword = ''] = rest;
    const length = TAKES_NO_VALUE.test(keyword) ? 1 : 2;
    if (rest.length <= length) break;
    if (keyword === 'group' || keyword === 'neighbor') level.push(...rest.splice(0, 2));
    else if (length === 1 || TAKES_ONE_VALUE.test(keyword))
      statements.push([...level, ...rest.splice(0, length)]);
    else break;
  }
  const isUnclear = rest[0] !== 'apply-macro' && rest.slice(1, -1).some((word) => SHAPES_SESSION.test(word));
  return isUnclear ? undefined : [...statements, [...level, ...rest]];
}
