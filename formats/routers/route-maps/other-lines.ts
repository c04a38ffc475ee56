// The lines that bear on routes and that the model does not hold, each with all the text on which it depends.
import type { OtherLine, Unknown } from '../model.ts';
import type { Line } from '../not-modelled.ts';
import type { Dependencies } from './dependencies.ts';
import type { Lists } from './lists.ts';
import type { Placed } from './sections.ts';

/** The commands that take no secret. Of any other, only the first word is printed. */
const PUBLIC = new RegExp(
  `^(?:${[
    'network|aggregate-address|summary-address|redistribute|default-(?:information|originate|metric)|distance',
    'route-map|prefix-list|filter-list|distribute-list|offset-list|[a-z-]+-map|rcf|route-policy|missing-policy',
    'allowas-in|as-override|remove-private-[aA][sS]|next-hop-[a-z]+|weight|local-as|remote-as|soo|activate',
    'send-community|route-(?:reflector|server)-client|maximum-[a-z-]+|maxas-limit|inherit|peer[- ]group|template',
    'attribute-unchanged|additional-paths|addpath-[a-zA-Z-]+|advertise|enforce-first-as|local-role|shutdown',
    'import|export|rd|rt|route-target|vni|vlan|leak|passive-interface|auto-cost|max-metric|is-type|net',
    'router|address-family|vrf|interface|match|peer-filter|max-lsa|update-source|system mode',
    'bgp (?:additional-paths|bestpath|confederation|cluster-id|dampening|default|listen|maxas-limit|max-med|missing-policy|network)',
    String.raw`area \S+ (?:range|stub|nssa|filter-list|import-list|export-list)`,
    'ip(?:v6)? (?:route|router|routing|distribute-list|address|unnumbered|protocol|nht|vrf|(?:local )?policy|summary-address|ospf6? (?:cost|area))',
  ].join('|')})(?: |$)`,
);
const SECRET = / (?:password|secret|key(?:-\w+)?|authentication\S*|md5) .*/i;

/** A number is a list's name only after one of these. */
const BEFORE_NUMBERED = /(?:list|map|group|policy|address|as-path|community|next-hop|route-source)$/;

export class OtherLines {
  /** The policies and lists that the lines name. */
  readonly uses = new Set<string>();
  readonly #dependencies: Dependencies;
  readonly #names: ReadonlySet<string>;
  readonly #lines: OtherLine[] = [];

  constructor({ configuration: { routeMaps, lists }, dependencies }: Lists) {
    this.#dependencies = dependencies;
    this.#names = new Set([...routeMaps.keys(), ...Array.from(lists.values(), ({ name }) => name)]);
  }

  get lines(): OtherLine[] {
    return this.#lines.toSorted((a, b) => a.line - b.line);
  }

  /** `subject` is what the line applies to, where its place does not tell. `compared` is the part that no point holds. */
  report(
    source: Placed,
    {
      subject = '',
      compared = source.text,
      points,
    }: { subject?: string; compared?: string; points?: readonly string[] } = {},
  ): void {
    const key = [...source.within, subject, this.#basisOf(compared)].join('\n');
    this.#lines.push({ line: source.line, key, text: printable(source.text), points });
  }

  /** For a line that leaves a whole chain without verdicts. */
  marker({ line, text }: Line): Unknown {
    return { kind: 'unknown', line, text: printable(text), basis: this.#basisOf(text) };
  }

  #basisOf(text: string): string {
    const names = this.#namesIn(text);
    for (const name of names) this.uses.add(name);
    return [text, ...names.map((name) => this.#dependencies.ofName(name))].join('\n');
  }

  #namesIn(text: string): string[] {
    const words = text.split(' ');
    const mayBeNumbered = words[0] === 'distance' || words.some((word) => BEFORE_NUMBERED.test(word));
    return words.filter(
      (word, index) =>
        index > 0 &&
        words[index - 1] !== 'neighbor' &&
        this.#names.has(word) &&
        (mayBeNumbered || !/^\d+$/.test(word)),
    );
  }
}

export function printable(text: string): string {
  const [, start = '', command = ''] =
    /^((?:no |default )?(?:neighbor (?:interface )?\S+(?: |$))?)(.*)$/.exec(text)!;
  if (PUBLIC.test(command)) return start + command.replace(SECRET, ' ...');
  return start + command.replace(/^((?:bgp |ip |ipv6 )?\S+) .*/, '$1 ...');
}
