import { convertDialect } from '../../../dist/formats/documents/convert-dialect.js';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { duration, report, seconds } from '../measure.js';

/** 100 lines. */
function customer(number) {
  const [name, network] = [`C${number}`, `${1 + (number >> 8)}.${number & 255}`];
  return [
    `ip prefix-list ${name} seq 1 deny ${network}.0.0/20 le 32`,
    ...Array.from(
      { length: 83 },
      (_, index) => `ip prefix-list ${name} seq ${index + 2} permit ${network}.${index}.0/24`,
    ),
    `bgp as-path access-list ${name} permit ^${number + 1}_`,
    `bgp community-list standard ${name} permit 64496:${number}`,
    `route-map ${name} deny 10`,
    ` match community ${name}`,
    `route-map ${name} permit 20`,
    ` match ip address prefix-list ${name}`,
    ` match as-path ${name}`,
    ' set local-preference 200',
    ' set community 64496:1 additive',
    'exit',
    'router bgp 64496',
    ` neighbor 10.${network}.1 remote-as ${number + 1}`,
    ' address-family ipv4 unicast',
    `  neighbor 10.${network}.1 route-map ${name} in`,
    ' exit-address-family',
    'exit',
  ];
}

const clause = (number) => [
  `route-map M${number >> 4} permit ${1 + (number & 15)}`,
  ` match metric ${number + 1}`,
  ` set community 64496:${number} additive`,
  ' on-match next',
];

/** 100 lines. */
function junosCustomer(number) {
  const [name, network] = [`C${number}`, `${1 + (number >> 8)}.${number & 255}`];
  const term = `set policy-options policy-statement ${name} term`;
  return [
    ...Array.from(
      { length: 90 },
      (_, index) => `${term} own from route-filter ${network}.${index}.0/24 upto /25`,
    ),
    `${term} own from as-path ${name}`,
    `${term} own then local-preference 200`,
    `${term} own then community add ${name}`,
    `${term} own then accept`,
    `${term} rest then reject`,
    `set policy-options as-path ${name} "${number + 1} .*"`,
    `set policy-options community ${name} members 64496:${number}`,
    ...[`peer-as ${number + 1}`, `description ${name}`, `import ${name}`].map(
      (setting) => `set protocols bgp group customers neighbor 10.${network}.1 ${setting}`,
    ),
  ];
}

const junosTerm = (number) =>
  [`from metric ${number + 1}`, 'from protocol bgp', `then local-preference ${number}`, 'then accept'].map(
    (line) => `set policy-options policy-statement M${number >> 4} term t${number & 15} ${line}`,
  );

const several = (length, make) => Array.from({ length }, (_, number) => make(number));

for (const [work, lines] of [
  ['FRR: 1,000 neighbors and their lists', several(1000, customer)],
  ['FRR: 25,000 clauses', several(25_000, clause)],
  ['Junos: 1,000 neighbors and their filters', several(1000, junosCustomer)],
  ['Junos: 25,000 terms', several(25_000, junosTerm)],
]) {
  const engine = createEngine();
  const bytes = Buffer.from(lines.flat().join('\n'));
  let content;
  const converting = await seconds(() => (content = convertDialect(bytes, engine.schema).text));
  const checking = await seconds(() => load(engine, [{ name: work, content }]));
  report(
    `100,000 lines of ${work}`,
    duration(converting + checking),
    `converting alone: ${duration(converting)}`,
    'target: 3 s',
  );
}
