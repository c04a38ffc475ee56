// Small changes to a document's text, of which some break it and some only respell it.

const SPELLINGS = [
  'a',
  'A b',
  '',
  '0',
  '+2',
  '-1',
  '256',
  '1.50',
  'true',
  'c a',
  'red',
  '10.1.2.3/8',
  '2001:DB8:0::1',
];
const JSON_VALUES = [...SPELLINGS, 0, 2, -1, 256, 1.5, true, [null], {}, ['a', 'a']];

function placesIn(json) {
  if (typeof json !== 'object' || json === null) return [];
  return Object.keys(json).flatMap((name) => [[json, name], ...placesIn(json[name])]);
}

function mutatedJson(random, text) {
  const json = JSON.parse(text);
  const [owner, name] = random.pick(placesIn(json)) ?? [json, 'nothing'];
  const roll = random.below(6);
  if (roll === 0 && Array.isArray(owner)) owner.push(owner[name]);
  else if (roll === 0) owner[random.pick(['unknown', 'udp-port', 'password', 'uptime'])] = 1;
  else if (roll === 1 && Array.isArray(owner)) owner.splice(Number(name), 1);
  else if (roll === 1) delete owner[name];
  else owner[name] = random.pick(JSON_VALUES);
  return JSON.stringify(json);
}

/** The text has one element a line. */
function mutatedXml(random, text) {
  const lines = text.split('\n');
  const index = random.pick([...lines.keys()].filter((at) => /<\w.*<\//.test(lines[at]))) ?? 0;
  const line = lines[index];
  const respelled = line.replace(/>.*</, `>${random.pick(SPELLINGS)}<`);
  const options = [
    respelled,
    respelled,
    respelled,
    '',
    line + line,
    line.replace('>', ' xmlns="urn:example:none">'),
  ];
  return lines.with(index, random.pick([...options, `${line}<unknown/>`])).join('\n');
}

export function mutated(random, text, encoding) {
  return encoding === 'json' ? mutatedJson(random, text) : mutatedXml(random, text);
}

/** Cuts out, copies in or overwrites a few bytes. */
export function garbled(random, bytes) {
  const at = random.below(bytes.length + 1);
  const from = random.below(bytes.length);
  const piece = random.pick([
    Buffer.alloc(0),
    bytes.subarray(from, from + random.below(30)),
    Buffer.from(random.pick([...'{}[]",:\\<>&;/=-+.e0 \n\0'])),
    Buffer.from([random.below(256)]),
  ]);
  return Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + random.below(3))]);
}
