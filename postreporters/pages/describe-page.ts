import { baseName } from '../../helpers/paths.js';
import { allScenarios } from '../../model/queries.js';
import type { Feature } from '../../model/types.js';
import { labelFeature } from '../../views/labels.js';
import { viewOfPages } from '../../views/options.js';
import { slugOf } from '../markdown/markup/markup.js';
import { flavorOf } from './flavors.js';
import type { PageEntry, PageSettings } from './manifest.js';

const LONGEST_FOLDER_NAME = 60;

/** A name that is safe on every file system, and that no site generator reads as a route pattern. */
function folderName(segment: string): string {
  const words =
    segment
      .toLowerCase()
      .normalize()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = [...words.join('-')].slice(0, LONGEST_FOLDER_NAME).join('');
  return /^(?:con|prn|aux|nul|com\d|lpt\d|public)$/.test(name) ? `${name}-tests` : name;
}

/** A page's path depends on its own feature alone, so a partial run gives the same as a full one. */
export function describePage(feature: Feature, { flavor, testCode }: PageSettings): PageEntry {
  const { filename, project, sequence, id } = feature;
  const segments = filename.split('/');
  const fileName = segments.pop() ?? '';
  const title = labelFeature(feature, viewOfPages(testCode)).name;
  const slug = slugOf({ id, title: /[a-z\d]/i.test(title) ? title : fileName });
  const path = [...segments.map(folderName).filter(Boolean), slug + extensionOf(flavor)].join('/');
  return {
    path,
    title,
    filename,
    ...(project && { project }),
    sequence,
    scenarios: allScenarios(feature).length,
  };
}

export function pathOfModule(file: string, { flavor }: PageSettings): string {
  const title = baseName(file).replace(/\.\w+$/, '');
  return `reference/${slugOf({ id: file, title })}${extensionOf(flavor)}`;
}

function extensionOf(flavor: PageSettings['flavor']): string {
  return flavorOf(flavor).index.replace(/^\w+/, '');
}
