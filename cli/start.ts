#!/usr/bin/env node
// The `rtpol` command. The build copies this file beside main.cjs, which is the bundle of main.ts.
import module from 'node:module';

// From version 22.8, Node.js can keep compiled code between runs, but only of modules that it loads after this call.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

module.createRequire(import.meta.url)('./main.cjs');
