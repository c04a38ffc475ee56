const INSERTS = ['0', '-', '.0', ' ', '\\u0061', 'é', '"', ',', '[]', '{}', 'null', 'true', '}]', '"x":1,'];

/** JSON with one small change, which leaves it well-formed more often than not. */
export function garbled({ pick, below }, json) {
  const replaceOne = (pattern, change) => {
    const match = pick([...json.matchAll(pattern)]);
    return match
      ? json.slice(0, match.index) + change(match[0]) + json.slice(match.index + match[0].length)
      : json;
  };
  const member = /"[\w:-]+":(?:"[^"]*"|\d+|true|false|\[[^[\]{]*\]),?/g;
  const value = /(?<=[:[,])(?:"[^"]*"(?!:)|\d+)/g;
  return pick([
    () => replaceOne(member, (text) => (text.endsWith(',') ? text + text : `${text},${text}`)),
    () => replaceOne(member, (text) => (text.endsWith(',') ? '' : '"x":1')),
    () =>
      replaceOne(value, (text) =>
        pick([
          `${text},${text}`,
          `[${text}]`,
          `"${text}"`,
          text.toUpperCase(),
          '4294967296',
          '1e1',
          '""',
          '{}',
          '[]',
          'null',
          'false',
        ]),
      ),
    () => replaceOne(/":/g, () => '" : '),
    () => replaceOne(/\{"/g, () => '{"rtpol:'),
    () => replaceOne(/./g, (text) => pick([text, '']) + pick(INSERTS)),
    () => json.slice(0, below(json.length)),
    () => json + pick(INSERTS),
  ])();
}
