import { runCli } from '../../cli/run-cli';

/** Runs the command line in this process, and gives its exit code and all that it printed. */
export function cli(...args) {
  let text = '';
  const print = (more) => {
    text += more;
  };
  return { code: runCli(args, { out: print, err: print }), text };
}
