// Says what a file seems to be, when it is no configuration that rtpol reads.
/* eslint-disable no-control-regex -- binary files are known by such bytes */
import { RtpolError } from '../../yang/errors.ts';

type Guess = readonly [sign: RegExp, kind: string, advice?: string];

const AS_ROUTES = 'Give routes to "rtpol eval" or "rtpol diff" with --routes.';
const UNPACK = 'Unpack it first.';

/** These are matched against bytes, one to a character. */
const BINARY: readonly Guess[] = [
  [/^[^]{4}\0[\f\r\x10\x11]\0[\0-\x1f]\0[\0-\x1f]/, 'an MRT file', AS_ROUTES],
  [/^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, 'a compressed file', `${UNPACK} ${AS_ROUTES}`],
  [/^(?:PK\x03\x04|7z\xbc\xaf|[^]{257}ustar)/, 'an archive or an office document', UNPACK],
  [/^%PDF-/, 'a PDF document'],
  [/^(?:\x7fELF|\x89PNG|\xff\xd8\xff|[^]{0,500}\0\0\0\0)/, 'a binary file'],
];

/** These would pass for a syntax that rtpol reads, so they are looked for first. */
const LOOKALIKES: readonly Guess[] = [
  [/^[^]?\0/, 'UTF-16 without a byte-order mark', 'Save it as UTF-8.'],
  [/^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body)\b/i, 'a web page', 'Download the raw file.'],
  [/^\s*(?:<\?xml[^>]*>\s*)?<module\s[^>]*yang:yin/, 'a YANG module in YIN'],
  [
    /^\s*(?:\[\s*)?\{\s*"(?:prefix"\s*:\s*"[\da-f.:]+\/\d|vrfId"|type"\s*:\s*"ris_)/i,
    'a list of routes',
    AS_ROUTES,
  ],
  [/^\s*\[\s*"[\da-f.:]+\/\d+"/i, 'a list of routes', AS_ROUTES],
  [/^\s*```(?:json|xml|ya?ml)\s/, 'Markdown', 'Take out the lines with ```.'],
  [
    /^(?:notification|update):? *[<{]\s+(?:timestamp|prefix|path|update)\b:? *[\d<{]/m,
    "gNMI in protobuf's text format",
    'Use gnmic with --format json.',
  ],
  [/^- (?:name:.*\r?\n {2})?hosts: /m, 'an Ansible playbook', 'Give the policy that it sends.'],
];

/** These makers share some lines with a dialect that rtpol reads, and give them other meanings. */
const OTHER_MAKERS: readonly Guess[] = [
  [
    /^(?: ?sysname \S+\r?$|route-policy \S+ (?:permit|deny) node \d|ip ip-prefix \S+ index )/m,
    'a Huawei VRP configuration',
  ],
  [/^# TiMOS-/m, 'a Nokia SR OS configuration'],
  [/^(?:ASA|FTD|NGFW) Version \d/m, 'a Cisco ASA configuration'],
  [/^!Version (?:ArubaOS|AOS)-CX /m, 'an Aruba CX configuration'],
  [
    /^!RANCID-CONTENT-TYPE: (?:foundry|force10|dnos\d+)\b|^ver \d+\.\d+\S*T\d+\r?$/m,
    'a Dell or Brocade configuration',
  ],
  [/^#config-version=F|^config router (?:bgp|route-map)\r?$/m, 'a FortiOS configuration'],
];

const TEXT: readonly Guess[] = [
  [/^\s*\/[/*][^]{0,2000}?\n\{\s*"/, 'JSON after a comment', 'JSON has no comments, so take it out.'],
  [/^[ \t]*(?:sub)?module\s+["']?[\w.-]+["']?\s*\{/m, 'a YANG module', 'Load its folder with --yang-dir.'],
  [/^[ \t]*route-policy \S+ (?:permit|deny) node /m, 'a Huawei VRP configuration'],
  [/^\/routing[ /]filter/m, 'a MikroTik RouterOS configuration'],
  [/^(?:allow|deny|match) (?:quick )?(?:from|to) /m, 'an OpenBGPD configuration'],
  [/^set policy (?:route-map|prefix-list)/m, 'a VyOS configuration'],
  [/^(?:aut-num|as-set|route-set|route6?): +\S/m, 'RPSL from a routing registry'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Run "git lfs pull".'],
  [/^-----BEGIN /, 'a key or a certificate'],
  [
    /^(?:.{0,200}[\s|,;"])?(?:\d+\.\d+\.\d+\.\d+|[\da-f]*:[\da-f:]*)\/\d+(?:[\s|,;"]|$)/im,
    'a list of routes',
    AS_ROUTES,
  ],
];

const SAMPLE_LENGTH = 64 * 1024;

export function refuseBinary(bytes: Buffer): void {
  refuseIfAny(BINARY, bytes.toString('latin1', 0, 512));
}

export function refuseLookalike(text: string): void {
  refuseIfAny(LOOKALIKES, text.slice(0, 4096));
}

/** A dialect of route-maps would read these, and find no policy or the wrong one. */
export function refuseOtherMaker(text: string): void {
  refuseIfAny(OTHER_MAKERS, text);
}

export function refuseUnknownText(text: string): never {
  refuseIfAny(TEXT, text.slice(0, SAMPLE_LENGTH));
  return refuseFormat('This is in no format that rtpol knows.');
}

function refuseIfAny(guesses: readonly Guess[], text: string): void {
  const [, kind, advice] = guesses.find(([sign]) => sign.test(text)) ?? [];
  if (kind) refuseFormat(`This seems to be ${kind}.${advice ? ` ${advice}` : ''}`);
}

export function refuseFormat(finding: string): never {
  throw new RtpolError({
    tag: 'malformed-message',
    message: `${finding} rtpol reads policy as RFC 9067 or OpenConfig in JSON, XML or YAML, and as the text of FRR, Cisco IOS, Cisco IOS XR, Cisco NX-OS, Arista EOS, Junos or BIRD.`,
  });
}
