import { createInterface } from 'node:readline';
import { RtpolError } from '../yang/errors.ts';

/** Asks each question at the terminal, without echo. */
export async function askPasswords(...questions: string[]): Promise<string[]> {
  // With no output to write to, readline echoes nothing.
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const answers: string[] = [];
  try {
    for (const question of questions) {
      process.stderr.write(question);
      const line = await lines.next();
      process.stderr.write('\n');
      if (line.done) throw new RtpolError({ tag: 'invalid-value', message: 'No password was given.' });
      answers.push(line.value);
    }
    return answers;
  } finally {
    terminal.close();
  }
}
