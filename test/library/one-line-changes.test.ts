// Deletes or changes one line of a real router's file, in its policy or routing sections. A diff may say "same" only for
// the kinds of line that are listed here. Nothing here comes from the readers' own lists.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jsonText } from '../../formats/documents/document.ts';
import { createEngine } from '../../library/engine.ts';
import { diffJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { RtpolError } from '../../yang/errors.ts';
import { seededRandom } from '../bench/workloads.js';
import { dataPath, describeWith, testData } from '../support/prerequisites.ts';

/** With RTPOL_TEST_SEED, it changes a line of every shape in each small file, and some in Internet2's. That takes minutes. */
const SEED = process.env.RTPOL_TEST_SEED;
const CHANGES_A_FILE = 4;

/** Each is matched against a line after those of the sections around it. They bear on no route. */
const HARMLESS = [
  /(?:^| )inactive: /,
  / (?:description|remark|router-id|password|authentication\S*|timers|hold-time|bfd\S*|traceoptions|log-\S+)(?: |$)/,
  / (?:soft-reconfiguration inbound|preserve-fw-state|nonstop-routing|exit|exit-address-family|exit-vrf)$/,
  / bgp graceful-restart(?: (?:restart|stalepath)-time \d+)?$/,
  /^protocols (?:lldp|sflow|igmp-snooping|layer2-control|router-advertisement) /,
  /^routing-instances \S+ forwarding-options dhcp-relay /,
];

/** To delete one of these leaves what the router does without it. */
const DEFAULTS = [
  /protocols bgp group \S+ type (?:ex|in)ternal$/,
  /^router bgp \d+ address-family ipv4(?: unicast)?(?: neighbor [\d.]+ activate)?$/,
];

/** Policy itself, and where it is applied. A change may do nothing, but it must show in the model that the proof is about. */
const POLICY =
  /^(?:policy-options|route-policy|\S+-set|route-map|(?:ip|ipv6|bgp) (?:prefix-list|as-path|\S*community-list)) | (?:import|export|route-map|route-policy|prefix-list) /;

/** Lines that do nothing in one file, after its name. */
const IDLE_THERE = [
  // Each neighbor has a policy both ways, and is activated by name.
  /(?:frr-k8s-|sonic-ed01).* no bgp (?:ebgp-requires-policy|default ipv4-unicast)$/,
  // The interface has no address of the neighbor's family, or the group has no member.
  /sonic-.* neighbor 2022:\S+ (?:update-source \S+|peer-group)$/,
  // The route-map has no later clause.
  /sonic-ed01.*-COSTOUT permit 10 on-match goto 100$/,
  // Another entry of the list covers it.
  /comm-list-delete.*_deny_permit permit "?1:|route-map-forms.* AS_PATH_ACL1 deny \^/,
  // It names an access list, and the file has only a prefix list of that name.
  /batfish-continue.* match ip address LIST_ALLOWED$/,
  // The router's own AS again, or a chain that each neighbor overrides or that repeats its group's.
  /internet2.* (?:local-as|INTERNAL peer-as) 11537$|atla.* lhcone .* CONNECTORS (?:im|ex)port |seat.* 64.57.30.139 import /,
  // Only a firewall filter names the list.
  /tg23.* prefix-list mgmt apply-path /,
  // There is no such clause, and the router ignores the line.
  /undefined-(?:after|before)-last.* continue \d+$/,
];

/** Why else the router does the same without a line, or with another in its place. */
function isIdle({ path, index }, all, text) {
  const count = (word) => text.split(/[\s;]+/).filter((one) => one === word).length;
  const group = /^router bgp .*neighbor ([a-z][\w-]*) /i.exec(path)?.[1];
  const list = / match .* (\S+)$/.exec(path)?.[1];
  const action = /^(policy-options .* then )(accept|reject|\S+)/.exec(
    path.replace(/ reject$/, ' accept'),
  )?.[0];
  return (
    // A peer group has no member.
    (group &&
      count(group) > 1 &&
      !new RegExp(`peer.group ${group}\\s|neighbor ${group} interface`).test(text)) ||
    // It tests a list that is not defined.
    (/ match (?:ip|community|as-path)/.test(path) &&
      !new RegExp(`-list (?:\\w+ )?${list}\\s`).test(text.replace(/^ *match.*/gm, ''))) ||
    // A later action of the term replaces it.
    (action &&
      all.some(
        (other) =>
          other.index > index && `${other.path.replace(/ reject$/, ' accept')} `.startsWith(`${action} `),
      )) ||
    // It stands twice.
    all.some((other) => other.index !== index && other.path === path)
  );
}

const JUNOS_SECTION = /^(?:policy-options|protocols|routing-options|routing-instances) /;
const SECTION =
  /^(?:route-policy|\S+-set|route-map|router|ipv6 router|vrf|(?:ip|ipv6|bgp) (?:prefix-list|as-path|\S*community-list|route|protocol)) /;

/** The lines of policy and routing, each with its `path`. */
function linesOf(lines) {
  const hasBraces = lines.some((line) => /^(?:policy-options|protocols) \{/.test(line));
  const open = [];
  return lines.flatMap((line, index) => {
    const [text, indent] = [line.trim().replace(/; *##.*/, ';'), line.search(/\S/)];
    if (!/^\w/.test(text)) return [];
    while (open.length > 0 && open.at(-1).indent >= indent) open.pop();
    open.push({ indent, text: text.replace(/ \{$|;$/, '') });
    const path = open.map((one) => one.text).join(' ');
    if (hasBraces) return text.endsWith(';') && JUNOS_SECTION.test(path) ? { index, path } : [];
    if (path.startsWith('set '))
      return JUNOS_SECTION.test(path.slice(4)) ? { index, path: path.slice(4) } : [];
    return SECTION.test(path) ? { index, path } : [];
  });
}

const OPPOSITES = { permit: 'deny', accept: 'reject', in: 'out', import: 'export', exact: 'orlonger' };
for (const [one, other] of Object.entries(OPPOSITES)) OPPOSITES[other] = one;

/** The line deleted, and with one word turned round, renamed or counted up. */
function changesOf(line, random) {
  const words = [
    ...line
      .replace(/ ##.*/, '')
      .matchAll(
        /(?<![\w-])(?:permit|deny|accept|reject|in|out|import|export|exact|orlonger|[A-Z][\w-]+|(?<!seq |[.:])\d+(?![.:]))(?![\w-])/g,
      ),
  ];
  if (words.length === 0) return [''];
  const { 0: word, index } = words[random(words.length)];
  const other = OPPOSITES[word] ?? (/^\d/.test(word) ? Number(word) + 1 : `${word}X`);
  return ['', line.slice(0, index) + other + line.slice(index + word.length)];
}

const shapeOf = ({ path }) =>
  path
    .replace(/"[^"]*"|\S*[\dA-Z]\S*|(?<=(?:term|group|statement|list|map|neighbor) )\S+/g, '')
    .replace(/ +/g, ' ');
const modelOf = (loaded) => jsonText(loaded.engine.schema, loaded.tree);

function filesIn(folder) {
  return readdirSync(dataPath(folder), { recursive: true })
    .filter((name) => /\.(?:conf|cfg|set)$/.test(name) && !/nxos|bird/.test(name))
    .map((name) => `${folder}/${name}`)
    .sort();
}

describeWith([testData], 'a diff after a change to one line', () => {
  const engine = createEngine();
  const files = ['labs', 'routers', ...(SEED ? ['internet2'] : [])].flatMap(filesIn);
  const shapesSeen = new Set();

  it.each(files)('of %s is "same" only where it may be', (name) => {
    const random = seededRandom(Number(SEED ?? 1) + files.indexOf(name));
    const from = /frr|eos|iosxr|ios|junos/.exec(name)?.[0];
    const read = (lines, replacing) =>
      load(engine, [{ name, content: lines.join('\n') }], { from, guards: 'none', replacing });
    const lines = readFileSync(dataPath(name), 'utf8').split('\n');
    const before = read(lines);
    const byShape = new Map();
    const all = linesOf(lines);
    for (const line of all) byShape.set(shapeOf(line), [...(byShape.get(shapeOf(line)) ?? []), line]);
    expect(byShape.size).toBeGreaterThan(0);
    // Internet2's routers are large, and much alike.
    const shapes = [...byShape.keys()].filter(
      (shape) => !name.startsWith('internet2') || !shapesSeen.has(shape),
    );
    const chosen = SEED
      ? shapes.filter(() => !name.startsWith('internet2') || random(8) === 0)
      : Array.from({ length: CHANGES_A_FILE / 2 }, () => shapes[random(shapes.length)]);
    const missed = [];
    for (const shape of chosen) {
      shapesSeen.add(shape);
      const { index, path } = byShape.get(shape)[random(byShape.get(shape).length)];
      if (IDLE_THERE.some((line) => line.test(`${name} ${path}`))) continue;
      if (HARMLESS.some((kind) => kind.test(path)) || isIdle({ index, path }, all, lines.join('\n')))
        continue;
      for (const changed of changesOf(lines[index], random)) {
        if (changed === '' && DEFAULTS.some((kind) => kind.test(path))) continue;
        let after;
        try {
          after = read(lines.with(index, changed), before);
        } catch (error) {
          if (error instanceof RtpolError) continue;
          throw error;
        }
        const { answer } = diffJson(before, after, {});
        const isModelled = answer === 'same' && modelOf(before) !== modelOf(after);
        if (answer === 'same' && !(isModelled && POLICY.test(path)))
          missed.push(`${index + 1}: ${path} => ${changed.trim()}`);
      }
    }
    expect(missed).toEqual([]);
  });
});
