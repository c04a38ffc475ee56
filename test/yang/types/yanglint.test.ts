import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { valueText } from '../../../yang/types/value.ts';
import { describeWith, yanglint } from '../../support/prerequisites.ts';
import { compile, moduleText, parse, STANDARD_IMPORTS, unlessInvalid } from './support.ts';

/** Each type, with JSON values to try. */
const CASES = [
  ['int8;', '-128 -129 127 128 -0 1e2 1E+2 10.0 0.0 1.5e1 1.0e0 100e-2 1e-2 "1" true'],
  ['uint32;', '4294967295 4294967296 -1 4.294967295e9'],
  ['uint64;', '"18446744073709551615" "18446744073709551616" "+1" "-0" "1e2" "" 1'],
  [
    'decimal64 { fraction-digits 2; }',
    '"1" "+01.500" "-0.0" "-0.05" "1." ".5" "1.555" "92233720368547758.07" "92233720368547758.08" 1.5',
  ],
  ['string { length 2; }', '"éé" "😀😀" "a" "a\\t" "a\\u0001" "a\\ufdd0" 12'],
  ['binary { length "0..2"; }', '"" "QQ==" "QUI=" "QUJD" "QQ" "Q===" "Q=Q="'],
  ['bits { bit b { position 2; } bit a { position 1; } }', '"" "b\\ta" "a\\ta" "c"'],
  ['boolean;', 'true "true" 1'],
  ['union { type uint8; type enumeration { enum 7; } type boolean; }', '7 "7" "8" false 300'],
  ['identityref { base root; }', '"leaf" "t:leaf" "root" "x:leaf" ""'],
  [
    'inet:ip-address;',
    '"1.2.3.4%e" "01.2.3.4" "FE80::1%Eth0" "::ffff:102:304" "::1:0" "::2" "::01.2.3.4" "64:ff9b::1.2.3.4" "1:2:3:4:5:6:7::" "1:0:0:2:0:0:3:4" "::1%"',
  ],
  ['inet:ip-address-no-zone;', '"2001:DB8:0::1" "::1%a" "1.2.3.4%a"'],
  [
    'inet:ip-prefix;',
    '"200.1.2.3/9" "1.2.3.4/08" "1.2.3.4/33" "::/08" "::/008" "2001:DB8:FFFF::1/35" "::ffff:1.2.3.4/120"',
  ],
  [
    'instance-identifier { require-instance false; }',
    `"/t:l[k='+1']/k" "/t:l" "/l[k='1']" "/t:l[t:k='1']" "/t:l[k='x']" "/t:l[1]"`,
  ],
];

const BODY = `${STANDARD_IMPORTS} identity root; identity leaf { base root; }
  list l { key k; leaf k { type uint8; } }
  ${CASES.map(([type], index) => `leaf x${index} { type ${type} }`).join('\n')}`;

describeWith([yanglint], 'values beside yanglint', () => {
  let folder, schema;
  beforeAll(() => {
    schema = compile(BODY);
    folder = mkdtempSync(join(tmpdir(), 'rtpol-types-'));
    writeFileSync(join(folder, 't.yang'), moduleText('t', BODY));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function theirs(leaf, json) {
    writeFileSync(join(folder, 'data.json'), `{"t:${leaf}":${json}}`);
    const { status, stdout } = spawnSync(yanglint.path, ['-f', 'json', 't.yang', 'data.json'], {
      cwd: folder,
    });
    return status === 0 ? JSON.parse(stdout)[`t:${leaf}`] : undefined;
  }

  function ours(leaf, json) {
    const form = typeof JSON.parse(json);
    const value = unlessInvalid(parse(schema, leaf, form === 'string' ? JSON.parse(json) : json, form));
    return typeof value === 'bigint' || typeof value === 'object' ? valueText(value) : value;
  }

  it.each(CASES.map((row, index) => [...row, `x${index}`]))('%s', (_, values, leaf) => {
    const answers = (read) => values.split(' ').map((json) => [json, read(leaf, json)]);
    expect(answers(ours)).toEqual(answers(theirs));
  });
});
