#!/usr/bin/env node
import { fstatSync } from 'node:fs';
import { showControls } from '../helpers/text.js';
import { ignoreClosedPipe } from '../system/closed-pipe.js';
import { disarmCommands, disarmUnlessFile } from '../system/disarm-commands.js';
import { preloadPackages } from '../system/lazy-package.js';
import { runCli } from './run-cli.js';

process.stdout.on('error', ignoreClosedPipe);

const stdout = fstatSync(process.stdout.fd);

await preloadPackages();
process.exitCode = runCli(process.argv.slice(2), {
  out: (text) => process.stdout.write(disarmUnlessFile(text, stdout)),
  err: (text) => process.stderr.write(disarmCommands(showControls(text))),
  // GitHub reads both streams, and the other may be on its way to a file.
  annotate: (command) => process.stderr.write(`${command}\n`),
});
