// The lines that bear on routes and that the model does not hold, each with all the text on which it depends.
import { hash } from 'node:crypto';
import { entryIn } from '../../../yang/memoize.ts';
import type { OtherLine, Unknown } from '../model.ts';
import type { Configuration } from './configuration.ts';
import type { Line } from './lines.ts';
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
    'router|address-family|vrf|interface|match|peer-filter|max-lsa',
    'bgp (?:additional-paths|bestpath|confederation|cluster-id|dampening|default|listen|maxas-limit|max-med|missing-policy|network)',
    String.raw`area \S+ (?:range|stub|nssa|filter-list|import-list|export-list)`,
    'ip(?:v6)? (?:route|router|routing|address|protocol|nht|vrf|(?:local )?policy|summary-address|ospf6? (?:cost|area))',
  ].join('|')})(?: |$)`,
);
const SECRET = / (?:password|secret|key(?:-\w+)?|authentication\S*|md5) .*/i;

/** A number is a list's name only after one of these. */
const BEFORE_NUMBERED = /(?:list|map|group|policy|address|as-path|community|next-hop|route-source)$/;

export class OtherLines {
  /** The policies and lists that the lines name. */
  readonly uses = new Set<string>();
  readonly #configuration: Configuration;
  readonly #lines: OtherLine[] = [];
  readonly #digests = new Map<string, string>();
  readonly #definitions = new Map<string, { digest: string; names: string[] }>();

  constructor(configuration: Configuration) {
    this.#configuration = configuration;
  }

  get lines(): OtherLine[] {
    return this.#lines.toSorted((a, b) => a.line - b.line);
  }

  /** `subject` is what the line applies to, where its place does not tell. `compared` is the part that no point holds. */
  report(source: Placed, { subject = '', compared = source.text } = {}): void {
    const key = [...source.within, subject, this.#basisOf(compared)].join('\n');
    this.#lines.push({ line: source.line, key, text: printable(source.text) });
  }

  /** For a line that leaves a whole chain without verdicts. */
  marker({ line, text }: Line): Unknown {
    return { kind: 'unknown', line, text: printable(text), basis: this.#basisOf(text) };
  }

  #basisOf(text: string): string {
    const names = this.#namesIn(text);
    return [text, ...names.map((name) => entryIn(this.#digests, name, () => this.#digestOf(name)))].join(
      '\n',
    );
  }

  /** Of a policy or list, all that it names in turn, and the settings that change their meaning. */
  #digestOf(name: string): string {
    const [reached, parts] = [new Set([name]), [...this.#configuration.settings]];
    for (const one of reached) {
      const { digest, names } = entryIn(this.#definitions, one, () => this.#definitionOf(one));
      parts.push(digest);
      for (const next of names) reached.add(next);
    }
    this.uses.add(name);
    return hash('sha256', parts.join('\n'));
  }

  #definitionOf(name: string): { digest: string; names: string[] } {
    const texts = this.#configuration.definitions
      .get(name)!
      .map(({ text }) => text)
      .filter((text) => !/^(?:description|remark) |^exit$/.test(text));
    const naming = texts.filter((text) => /^(?:match|set|call|sub-route-map) /.test(text));
    return { digest: hash('sha256', texts.join('\n')), names: naming.flatMap((text) => this.#namesIn(text)) };
  }

  #namesIn(text: string): string[] {
    const words = text.split(' ');
    const mayBeNumbered = words[0] === 'distance' || words.some((word) => BEFORE_NUMBERED.test(word));
    return words.filter(
      (word, index) =>
        index > 0 &&
        words[index - 1] !== 'neighbor' &&
        this.#configuration.definitions.has(word) &&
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
