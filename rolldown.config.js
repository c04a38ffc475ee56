// Node.js takes longer to load the command's hundreds of files than to compile the schema, so they are bundled.
export default {
  input: { rtpol: './dist/cli/main.js' },
  platform: 'node',
  external: /^[^./]/,
  output: { dir: 'dist/bin', cleanDir: true, comments: false },
};
