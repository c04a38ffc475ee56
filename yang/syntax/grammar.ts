// What each statement takes (RFC 7950 section 14). YANG 1.0 is read by the same table, as a subset.

interface ArgumentSyntax {
  readonly pattern: RegExp;
  /** Completes "must be". */
  readonly expected: string;
}

export interface Rule {
  /** Absent when the statement takes no argument. */
  readonly argument: ArgumentSyntax | undefined;
  readonly substatements: ReadonlyMap<string, 'one' | 'optional' | 'any'>;
  readonly required: readonly string[];
}

const NAME = String.raw`[a-zA-Z_][\w.-]*`;
const QUALIFIED = `(?:${NAME}:)?${NAME}`;
const DESCENDANT = `${QUALIFIED}(?:/${QUALIFIED})*`;
const TYPE_NAMES =
  'u?int(?:8|16|32|64)|binary|bits|boolean|decimal64|empty|enumeration|identityref|instance-identifier|leafref|string|union';

export const EXTENSION_KEYWORD = new RegExp(`^${NAME}:${NAME}$`);

function syntax(pattern: string, expected: string): ArgumentSyntax {
  return { pattern: new RegExp(`^(?:${pattern})$`), expected };
}

function oneOf(...words: string[]): ArgumentSyntax {
  return syntax(words.join('|').replaceAll('.', '\\.'), words.join(' or '));
}

function listOf(item: string, expected: string): ArgumentSyntax {
  return syntax(String.raw`\s*${item}(?:\s+${item})*\s*`, expected);
}

const TEXT: ArgumentSyntax = { pattern: /^/, expected: 'text' };
const IDENTIFIER = syntax(NAME, 'an identifier');
const REFERENCE = syntax(QUALIFIED, 'an identifier, with or without a prefix');
const DATE = syntax(String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`, 'a date such as 2021-10-11');
const BOOLEAN = oneOf('true', 'false');

/** In `substatements`, `?` marks one that may be left out and `*` one that may also be repeated. */
function rule(argument: ArgumentSyntax | undefined, substatements = ''): Rule {
  const words = substatements.split(' ').filter(Boolean);
  const counts = words.map((word) => {
    if (word.endsWith('*')) return [word.slice(0, -1), 'any'] as const;
    return word.endsWith('?') ? ([word.slice(0, -1), 'optional'] as const) : ([word, 'one'] as const);
  });
  return { argument, substatements: new Map(counts), required: words.filter((word) => /\w$/.test(word)) };
}

const PROSE = 'description? reference?';
const STATUS = `status? ${PROSE}`;
const CONDITIONAL = `when? if-feature* ${STATUS}`;
const DATA_NODE = `${CONDITIONAL} must* config?`;
const COUNTS = 'min-elements? max-elements?';
const SHORT_CASES = 'container* leaf* leaf-list* list* choice* anydata* anyxml*';
const DATA = `${SHORT_CASES} uses*`;
const DEFINITIONS = 'typedef* grouping*';
const MESSAGES = 'action* notification*';
const MODULE_BODY =
  `yang-version? import* include* organization? contact? ${PROSE} revision* extension* feature* ` +
  `identity* ${DEFINITIONS} ${DATA} augment* rpc* notification* deviation*`;

const RESTRICTION = `error-message? error-app-tag? ${PROSE}`;
const ANYDATA = rule(IDENTIFIER, `${DATA_NODE} mandatory?`);
const OPERATION = rule(IDENTIFIER, `if-feature* ${STATUS} ${DEFINITIONS} input? output?`);
const PARAMETERS = rule(undefined, `must* ${DEFINITIONS} ${DATA}`);

/** The arguments of restrictions and of XPath statements are checked where they are compiled. */
export const GRAMMAR: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    action: OPERATION,
    anydata: ANYDATA,
    anyxml: ANYDATA,
    argument: rule(IDENTIFIER, 'yin-element?'),
    augment: rule(syntax(`/?${DESCENDANT}`, 'a path of nodes'), `${CONDITIONAL} ${DATA} case* ${MESSAGES}`),
    base: rule(REFERENCE),
    'belongs-to': rule(IDENTIFIER, 'prefix'),
    bit: rule(IDENTIFIER, `if-feature* position? ${STATUS}`),
    case: rule(IDENTIFIER, `${CONDITIONAL} ${DATA}`),
    choice: rule(IDENTIFIER, `${CONDITIONAL} default? config? mandatory? case* ${SHORT_CASES}`),
    config: rule(BOOLEAN),
    contact: rule(TEXT),
    container: rule(IDENTIFIER, `${DATA_NODE} presence? ${DEFINITIONS} ${DATA} ${MESSAGES}`),
    default: rule(TEXT),
    description: rule(TEXT),
    deviate: rule(
      oneOf('not-supported', 'add', 'replace', 'delete'),
      `type? units? must* unique* default* config? mandatory? ${COUNTS}`,
    ),
    deviation: rule(syntax(`/${DESCENDANT}`, 'an absolute path of nodes'), `${PROSE} deviate*`),
    enum: rule(TEXT, `if-feature* value? ${STATUS}`),
    'error-app-tag': rule(TEXT),
    'error-message': rule(TEXT),
    extension: rule(IDENTIFIER, `argument? ${STATUS}`),
    feature: rule(IDENTIFIER, `if-feature* ${STATUS}`),
    'fraction-digits': rule(TEXT),
    grouping: rule(IDENTIFIER, `${STATUS} ${DEFINITIONS} ${DATA} ${MESSAGES}`),
    identity: rule(IDENTIFIER, `if-feature* base* ${STATUS}`),
    'if-feature': rule(TEXT),
    import: rule(IDENTIFIER, `prefix revision-date? ${PROSE}`),
    include: rule(IDENTIFIER, `revision-date? ${PROSE}`),
    input: PARAMETERS,
    key: rule(listOf(QUALIFIED, 'names of leaves')),
    leaf: rule(IDENTIFIER, `${DATA_NODE} type units? default? mandatory?`),
    'leaf-list': rule(IDENTIFIER, `${DATA_NODE} type units? default* ${COUNTS} ordered-by?`),
    length: rule(TEXT, RESTRICTION),
    list: rule(
      IDENTIFIER,
      `${DATA_NODE} key? unique* ${COUNTS} ordered-by? ${DEFINITIONS} ${DATA} ${MESSAGES}`,
    ),
    mandatory: rule(BOOLEAN),
    'max-elements': rule(syntax(String.raw`unbounded|[1-9]\d*`, 'unbounded or a positive integer')),
    'min-elements': rule(syntax(String.raw`0|[1-9]\d*`, 'a non-negative integer')),
    modifier: rule(TEXT),
    module: rule(IDENTIFIER, `namespace prefix ${MODULE_BODY}`),
    must: rule(TEXT, RESTRICTION),
    namespace: rule(syntax(String.raw`\S+`, 'a URI')),
    notification: rule(IDENTIFIER, `if-feature* must* ${STATUS} ${DEFINITIONS} ${DATA}`),
    'ordered-by': rule(oneOf('user', 'system')),
    organization: rule(TEXT),
    output: PARAMETERS,
    path: rule(TEXT),
    pattern: rule(TEXT, `modifier? ${RESTRICTION}`),
    position: rule(TEXT),
    prefix: rule(IDENTIFIER),
    presence: rule(TEXT),
    range: rule(TEXT, RESTRICTION),
    reference: rule(TEXT),
    refine: rule(
      syntax(DESCENDANT, 'a relative path of nodes'),
      `if-feature* must* presence? default* config? mandatory? ${COUNTS} ${PROSE}`,
    ),
    'require-instance': rule(BOOLEAN),
    revision: rule(DATE, PROSE),
    'revision-date': rule(DATE),
    rpc: OPERATION,
    status: rule(oneOf('current', 'deprecated', 'obsolete')),
    submodule: rule(IDENTIFIER, `belongs-to ${MODULE_BODY}`),
    type: rule(
      REFERENCE,
      'range? fraction-digits? length? pattern* enum* bit* path? require-instance? base* type*',
    ),
    typedef: rule(
      syntax(`(?!(?:${TYPE_NAMES})$)${NAME}`, "an identifier other than a built-in type's"),
      `type units? default? ${STATUS}`,
    ),
    unique: rule(listOf(DESCENDANT, 'relative paths of leaves')),
    units: rule(TEXT),
    uses: rule(REFERENCE, `${CONDITIONAL} refine* augment*`),
    value: rule(TEXT),
    when: rule(TEXT, PROSE),
    'yang-version': rule(oneOf('1', '1.1')),
    'yin-element': rule(BOOLEAN),
  }),
);

export function isExtension({ keyword }: { readonly keyword: string }): boolean {
  return keyword.includes(':');
}
