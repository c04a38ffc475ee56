// The output of rtpol:search or rtpol:diff is printed the same way whether it was reached here or by a server.
import { EXIT_DIFFERENT, EXIT_FOUND, EXIT_UNDECIDED, printJson, printResult } from '../output.ts';
import { ServerClient, type Connection } from '../remote/server-client.ts';

export const PROOF_FORMATS = { table: true, json: true };

export const EXIT_STATUSES = {
  none: 0,
  same: 0,
  found: EXIT_FOUND,
  different: EXIT_DIFFERENT,
  undecided: EXIT_UNDECIDED,
};

export function printAnswer<Output extends { readonly answer: keyof typeof EXIT_STATUSES }>(
  output: Output,
  format: string,
  describe: (output: Output) => string[],
): void {
  process.exitCode = EXIT_STATUSES[output.answer];
  if (format === 'json') printJson(output);
  else printResult(describe(output));
}

/** Takes the input as a JSON object's text. */
export async function askServer(
  connection: Connection,
  operation: 'search' | 'diff',
  input: string,
): Promise<object> {
  const client = new ServerClient(connection);
  try {
    const output: { answer?: string } = await client.invoke(operation, input);
    // An unknown answer must not leave the status at 0, which claims a proof.
    return Object.hasOwn(EXIT_STATUSES, output.answer ?? '')
      ? output
      : client.fail('The server gave no answer.');
  } finally {
    await client.close();
  }
}
