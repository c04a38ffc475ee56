// Preloaded into a server: on SIGUSR2, collects garbage and prints what is still held.
process.on('SIGUSR2', () => {
  globalThis.gc();
  setTimeout(() => {
    globalThis.gc();
    console.log(JSON.stringify(process.memoryUsage()));
  }, 1000);
});
