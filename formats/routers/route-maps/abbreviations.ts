// Routers take the start of a keyword for the whole, and people type it so.

/** Brackets hold what may be left off. `*` is any word. No other command starts as one of these does. */
const COMMANDS = [
  'route-m[ap] * p[ermit]|d[eny]',
  'router b[gp]',
  'ip|ipv6 pref[ix-list] * s[eq] * p[ermit]|den[y]',
  'ip|ipv6 pref[ix-list] * p[ermit]|den[y]',
  'ip|bgp as[-path] a[ccess-list] * p[ermit]|d[eny]',
  'ip|bgp com[munity-list]|extc[ommunity-list]|large[-community-list]',
  'ip|ipv6 access-l[ist]',
  'access-l[ist] * p[ermit]|den[y]',
  'ma[tch] ip|ipv6 ad[dress] pref[ix-list] *',
  'ma[tch] as[-path]|com[munity]',
  'set loc[al-preference]|we[ight]|commu[nity]',
  'set as[-path] p[repend]',
  'cont[inue]',
  'shu[tdown]',
  'nei[ghbor] * route-m[ap]|pre[fix-list]|fil[ter-list]|dist[ribute-list] * i[n]|o[ut]',
  'nei[ghbor] * remot[e-as]|peer-[group]|ac[tivate]',
  'address-[family] ipv4|ipv6 u[nicast]',
  'exit-a[ddress-family]',
].map((command) =>
  command.split(' ').map((choices) => (choices === '*' ? undefined : spellingsOf(choices.split('|')))),
);
const BY_FIRST_WORD = new Map(
  COMMANDS.flatMap(([first]) =>
    [...first!.keys()].map((word) => [word, COMMANDS.filter(([other]) => other!.has(word))] as const),
  ),
);

function spellingsOf(keywords: readonly string[]): Map<string, string> {
  return new Map(
    keywords.flatMap((keyword) => {
      const [shortest = '', rest = ''] = keyword.split(/[[\]]/);
      return Array.from({ length: rest.length + 1 }, (_, more) => [
        shortest + rest.slice(0, more),
        shortest + rest,
      ]);
    }),
  );
}

/** With the keywords of policy's commands whole and in lower case, as far as the line follows one of them. */
export function spelledOut(text: string, ignoresCase: boolean): string {
  const words = text.split(' ');
  const typed = ignoresCase ? text.toLowerCase().split(' ') : words;
  const start = words[0] === 'no' || words[0] === 'default' ? 1 : 0;
  let isChanged = false;
  for (const command of BY_FIRST_WORD.get(typed[start] ?? '') ?? []) {
    for (let index = 0; index < command.length; index++) {
      const spellings = command[index];
      if (!spellings) continue;
      const keyword = spellings.get(typed[start + index] ?? '');
      // In `match ip address PREF`, the last word is a list's name.
      if (!keyword || (keyword === 'prefix-list' && start + index === words.length - 1)) break;
      isChanged ||= words[start + index] !== keyword;
      words[start + index] = keyword;
    }
  }
  return isChanged ? words.join(' ') : text;
}
