import { watchHeap } from '../yang/heap.ts';
import { runCommand } from './run-command.ts';

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

void runCommand(process.argv.slice(2), (name) => {
  // A server refuses the request that is too large, and goes on.
  if (name !== 'serve') watchHeap();
});
