import { appendFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { type RunScript, SCRIPTS_FILE } from '../../model/protocol/cucumber-settings.js';

/** Tells the plugin of each of the project's scripts that Node has run, or runs later. Only V8 knows them for every loader. */
export async function noteScripts(): Promise<void> {
  const notes: string | undefined = inject(SCRIPTS_FILE as never);
  if (!notes) return;
  const note = (script: RunScript): void => appendFileSync(notes, `${JSON.stringify(script)}\n`);
  const isOwn = (file: string): boolean => !/node_modules|[\\/]dist[\\/]authoring[\\/]/.test(file);
  // JSON is no script to V8.
  for (const file of Object.keys(createRequire(import.meta.url).cache).filter(isOwn))
    note({ file });
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url, scriptId } }) => {
    if (!url.startsWith('file:') || !isOwn(url)) return;
    session.post('Debugger.getScriptSource', { scriptId }, (_, source) => {
      // Vite runs its own modules inside a function with these parameters.
      if (source && !source.scriptSource.slice(0, 200).includes('__vite_ssr_'))
        note({ file: fileURLToPath(url), code: source.scriptSource });
    });
  });
  session.post('Debugger.enable');
  session.post('Debugger.setSkipAllPauses', { skip: true });
}
