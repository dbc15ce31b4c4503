#!/usr/bin/env node
import { showControls } from '../model/text.js';
import { disarmCommands } from '../postreporters/disarm-commands.js';
import { runCli } from './run-cli.js';

// As after `| head`: the reader has had enough, which is no error of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = runCli(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(disarmCommands(showControls(text))),
});
