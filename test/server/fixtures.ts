import { createServerEngine } from '../../server/core/engine.ts';
import { scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { ACCEPT, configuration, policy, prefixSet } from '../support/policy.ts';
import { testServer } from '../support/server.ts';

export const POLICY_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-routing-policy';
export const RESTCONF_XMLNS = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf"';

export const ROOT = '/ietf-routing-policy:routing-policy';
export const SETS = `${ROOT}/defined-sets/prefix-sets`;
export const POLICIES = `${ROOT}/policy-definitions`;

export const CUSTOMERS = prefixSet('customers', ['10.0.0.0/8 8 24']);
export const IMPORT = policy('import', [{ 'match-prefix-set': { 'prefix-set': 'customers' } }, ACCEPT]);
export const SMALL = configuration({ prefixSets: [CUSTOMERS], policies: [IMPORT] });

/** A member at the top of a body. */
export const member = (name, content) => ({ [`ietf-routing-policy:${name}`]: content });

const LAB = `module lab {
  yang-version 1.1; namespace "urn:lab"; prefix lab;
  feature fast;
  container lab {
    must "not(note = 'bad')" { error-message "No <bad> notes."; }
    leaf note { type string; }
    leaf-list color { type string; default red; default green; }
    container switch { presence "On."; leaf level { type uint8; default 3; } }
    choice shape {
      default round;
      case round { leaf radius { type uint8; default 1; } }
      case square { leaf side { type uint8; } leaf rounded { type boolean; default false; } }
    }
    leaf gain { when "../note = 'loud'"; type uint8; default 11; }
    list host {
      key name; unique address;
      leaf name { type string; }
      leaf address { type string; }
      action reboot;
    }
    leaf load { config false; type uint8; default 0; }
  }
  rpc reset;
}`;

/** ServerEngine options that add a module with what the built-in ones lack. */
export const withLab = (text = LAB) => ({ yangDirs: [scratchFolder({ 'lab.yang': text })] });

let engine;

/** With lab.yang. Compiling the schema is most of a test's time, so a file's tests share one engine. */
export const labServer = (configuration = {}) =>
  testServer({ engine: (engine ??= createServerEngine(withLab())), configuration });

/** Once `nacm` is stored, ann may do all but see the set "bogons". */
export async function serverHidingBogons() {
  const users = await usersFile({ root: 'password', ann: 'password' });
  const server = await testServer({ settings: { users, admin: ['root'] } });
  const [root, ann] = ['root', 'ann'].map((user) => basic(user, 'password'));
  const rule = [
    { name: 'hide', path: `${SETS}/prefix-set[name='bogons']`, action: 'deny' },
    { name: 'rest', action: 'permit' },
  ];
  const nacm = {
    groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
    'rule-list': [{ name: 'l', group: ['g'], rule }],
  };
  return { server, root, ann, nacm };
}
