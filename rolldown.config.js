// Node.js takes longer to load the command's hundreds of files than to compile the schema, so they are bundled.
// The bundle is CommonJS, as an `import` of one of Node's own modules also loads all that it would load on demand.
import { chmodSync, copyFileSync } from 'node:fs';

const COMMAND = 'dist/bin/rtpol.js';

export default {
  input: { main: './dist/cli/main.js' },
  platform: 'node',
  external: /^[^./]/,
  output: {
    dir: 'dist/bin',
    cleanDir: true,
    comments: false,
    format: 'cjs',
    strict: true,
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
  },
  plugins: [
    {
      name: 'command',
      writeBundle() {
        copyFileSync('dist/cli/start.js', COMMAND);
        chmodSync(COMMAND, 0o755);
      },
    },
  ],
};
