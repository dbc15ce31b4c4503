import { allSections } from '../../model/queries.js';
import type { ExecutionResults, Feature } from '../../model/types.js';
import { maskError, maskSection } from './mask-nodes.js';
import type { Masker } from './masker.js';

/**
 * The last step before the post-reporters. Each node was masked as it ended, so a file is read again
 * only if a secret has become known since the file started.
 */
export function maskResults(
  { errors, run }: Pick<ExecutionResults, 'errors' | 'run'>,
  files: readonly { features: Feature[]; masker: Masker }[],
  ofRun: Masker,
): void {
  const { secrets } = ofRun.scope;
  for (const error of [...errors, ...(run.leaks ?? [])]) maskError(error, ofRun);
  if (run.warnings) run.warnings = run.warnings.map((warning) => ofRun.output(warning));
  for (const unused of run.obsoleteSnapshots ?? [])
    unused.names = unused.names.map((name) => ofRun.wording(name, unused.file));
  for (const { features, masker } of files) {
    if (masker.revision === secrets.revision) continue;
    masker.revision = secrets.revision;
    for (const section of features.flatMap(allSections)) maskSection(section, masker);
  }
  const count = countHidden([ofRun, ...files.map(({ masker }) => masker)]);
  if (count > 0) run.masked = count;
}

/** Counts each secret once. What is left of a secret that Vitest cut is not another one. */
function countHidden(maskers: readonly Masker[]): number {
  const secrets = [...new Set(maskers.flatMap(({ hidden }) => [...hidden]))]
    .map((secret) => secret.replace(/…$/, ''))
    .sort();
  return secrets.filter((secret, index) => !secrets[index + 1]?.startsWith(secret)).length;
}
