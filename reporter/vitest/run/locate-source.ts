import { joinPaths } from '../../../helpers/paths.js';
import { encodeSegment } from '../../../helpers/urls.js';
import type { RunInfo } from '../../../model/types.js';
import { findUp, relativeTo } from '../paths.js';

export interface SourceOptions {
  sourceUrl?: string | false;
  sourceRoot?: string;
}

/** Where Vitest's root is in the repository, and where the commit under test can be browsed. */
export function locateSource(
  root: string,
  { sourceUrl = hostedSource(), sourceRoot }: SourceOptions,
): Pick<RunInfo, 'root' | 'sourceUrl'> {
  const { GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  // A checkout made without git, as in some containers, has no `.git`.
  const workspace = [GITHUB_WORKSPACE, CI_PROJECT_DIR].find(
    (dir) => dir && relativeTo(dir, root).split('/')[0] !== '..',
  );
  const inRepository =
    sourceRoot?.replaceAll('\\', '/') ??
    relativeTo(findUp(root, '.git') ?? workspace ?? root, root);
  return { root: joinPaths(inRepository) || '.', ...(sourceUrl && { sourceUrl }) };
}

function hostedSource(): string | undefined {
  const { env } = process;
  if (env.GITHUB_ACTIONS === 'true' && env.GITHUB_REPOSITORY && env.GITHUB_SHA) {
    const server = env.GITHUB_SERVER_URL ?? 'https://github.com';
    return `${server}/${env.GITHUB_REPOSITORY}/blob/${encodeSegment(env.GITHUB_SHA)}`;
  }
  if (env.GITLAB_CI && env.CI_PROJECT_URL && env.CI_COMMIT_SHA) {
    return `${env.CI_PROJECT_URL}/-/blob/${encodeSegment(env.CI_COMMIT_SHA)}`;
  }
  return undefined;
}
