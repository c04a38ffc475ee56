// An audit as SARIF 2.1.0, with a result on each line that has to change.
import { hash } from 'node:crypto';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Cause } from '../../library/audit/causes.ts';
import type { Review } from '../../library/audit/review.ts';
import { causeText, exampleText, remarksOf, sessionText } from '../../library/audit/words.ts';
import { placeText, type Place } from '../../library/origins.ts';
import { counted } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { printable, printableJson } from '../../yang/printable.ts';

const LEVELS = { error: 'error', warning: 'warning', advice: 'note' };

export function auditSarif(review: Review): string {
  const rules = Array.from(groupBy(review.rules, ({ name }) => name).values(), ([first]) => first!);
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const driver = {
    name: 'rtpol',
    rules: rules.map(({ name, finds, why, remedy, severity }) => ({
      id: name,
      shortDescription: message(finds),
      fullDescription: message(why),
      help: message(remedy),
      defaultConfiguration: { level: LEVELS[severity] },
    })),
  };
  const notifications = [
    ...remarksOf(review).map(({ kind, subject, reason, ...place }) => ({
      level: kind === 'undecided' ? 'warning' : 'note',
      message: message(`${kind}: ${subject}: ${reason}`),
      locations: place.file === undefined ? undefined : [{ physicalLocation: physical(place) }],
    })),
    ...review.expired.map((waiver) => ({
      level: 'warning',
      message: message(`This waiver expired after ${waiver.until!}.`),
      locations: [{ physicalLocation: physical(waiver) }],
    })),
  ];
  const run = {
    tool: { driver },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    results: review.causes.flatMap((cause) => resultsOf(cause, indexes.get(cause.rule.name)!)),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${printableJson(JSON.stringify({ $schema, version: '2.1.0', runs: [run] }))}\n`;
}

function resultsOf(cause: Cause, ruleIndex: number): object[] {
  const { rule, severity, remedy, kind } = cause;
  const lines = groupBy(cause.members, ({ spot }) => placeText(spot) || spot.neighbor.router.name);
  return Array.from(lines.values(), (members) => {
    const { spot } = members[0]!;
    // It has no line's number, so that a result stays the same one when lines move.
    const identity = [
      rule.name,
      severity,
      causeText(cause),
      kind === 'statement' ? spot.neighbor.router.name : sessionText(spot.neighbor),
    ];
    return {
      ruleId: rule.name,
      ruleIndex,
      level: LEVELS[severity],
      message: message(
        `${rule.finds}, at ${counted(members.length, 'session')} (${causeText(cause)}). Example: ${exampleText(members[0]!)}. ${remedy}`,
      ),
      locations: [
        {
          physicalLocation: physical(spot),
          logicalLocations: members.map(({ finding }) => ({ name: sessionText(finding.neighbor) })),
        },
      ],
      partialFingerprints: {
        'cause/v1': hash('sha256', JSON.stringify(identity)),
      },
    };
  });
}

/** Section 3.11 gives brackets to links, and braces to placeholders. */
function message(text: string): { text: string } {
  return {
    text: printable(text)
      .replace(/[\\[\]]/g, '\\$&')
      .replace(/[{}]/g, '$&$&'),
  };
}

/** Code hosts find a file by its path from the working directory. */
function physical({ file, line }: Place): object | undefined {
  if (file === undefined) return undefined;
  const steps = relative('.', file).split(sep);
  const isOutside = steps[0] === '..' || isAbsolute(steps.join(sep));
  const uri = isOutside ? pathToFileURL(resolve(file)).href : steps.map(encodeURIComponent).join('/');
  return { artifactLocation: { uri }, region: { startLine: line ?? 1 } };
}
