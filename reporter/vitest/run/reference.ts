import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { getOrMake } from '../../../helpers/memo.js';
import { messageOf } from '../../../helpers/unknown.js';
import type { Feature, Subject } from '../../../model/types.js';
import { Product, ProductFiles, type Resolve } from '../../../source/product/product.js';
import { LARGEST_PRODUCT_FILE, type ProductFile } from '../../../source/product/product-file.js';
import { Subjects } from '../../../source/subjects/describe-subject.js';
import type { Project } from '../../../source/subjects/find-exports.js';
import { type Link, linkTests, type Notes } from '../../../source/subjects/link-tests.js';
import { mocksIn, STUBS } from '../../../source/usage/read-usage.js';
import type { IdleJob } from '../../../system/idle-work.js';
import { relativeTo } from '../paths.js';
import type { Linkable, Resolver } from '../tree/linkable.js';

type OpenProject = Project & { subjects: Subjects };

export interface Linked {
  subjects: Subject[];
  warnings: string[];
}

interface FileLinks {
  /** One for each test of the file. */
  links: (Link | undefined)[];
  warnings: string[];
}

/** Ties the tests of a session to their subjects. A product's file is read again only when it has changed. */
export class Reference {
  readonly #files = new ProductFiles();
  #projects = new WeakMap<Resolver, OpenProject>();
  #links = new WeakMap<Linkable, Promise<FileLinks>>();

  /** Finds a file's subjects while other files still run. */
  *linkAhead(linkable: Linkable): IdleJob {
    yield this.#linksOf(linkable);
  }

  /** Gives each test of `files` its subject, member and synopsis. */
  async link(files: readonly { linkable?: Linkable; features: Feature[] }[]): Promise<Linked> {
    if (this.#files.refresh()) [this.#links, this.#projects] = [new WeakMap(), new WeakMap()];
    const linked: Linked = { subjects: [], warnings: [] };
    for (const { linkable, features } of files) {
      if (!linkable) continue;
      const { links, warnings } = await this.#linksOf(linkable);
      applyLinks(features, new Map(linkable.file.tests.map(({ id }, index) => [id, links[index]])));
      linked.subjects.push(...new Set(links.flatMap((link) => link?.subject ?? [])));
      linked.warnings.push(...warnings);
    }
    // Before the next run, a new file or an edit to a package.json can change what an import stands for.
    this.#projects = new WeakMap();
    return linked;
  }

  #linksOf(linkable: Linkable): Promise<FileLinks> {
    return getOrMake(this.#links, linkable, () => this.#linkFile(linkable));
  }

  /** Whatever goes wrong here, a file loses only its subjects. */
  async #linkFile({ filename, project, container, file }: Linkable): Promise<FileLinks> {
    const { root } = project.vitest.config;
    try {
      const known = getOrMake(this.#projects, container, () => this.#open(project, container));
      const notes: Notes = { unread: new Set(), changed: new Set() };
      return {
        links: await linkTests(file, known, notes),
        warnings: [
          ...[...notes.unread].map((each) => describeUnread(each, root)),
          ...[...notes.changed].map(
            (each) =>
              `The synopses of ${relativeTo(root, each.path)} lack the examples of tests that ran before it was last changed.`,
          ),
        ],
      };
    } catch (error) {
      const warning = `The tests of ${filename} have no subjects, as finding them failed: ${messageOf(error)}`;
      return { links: [], warnings: [warning] };
    }
  }

  #open({ config, vitest }: TestProject, container: Resolver): OpenProject {
    const resolve: Resolve = async (specifier, importer) => {
      const { id = '' } = (await container.resolveId(specifier, importer, { ssr: true })) ?? {};
      return path.isAbsolute(id) && !id.includes('?') ? id : undefined;
    };
    const product = new Product(this.#files, resolve);
    const { root } = vitest.config;
    const setupFiles = config.setupFiles.map((file) => ({
      file,
      code: readFileSync(file, 'utf8'),
    }));
    const mocks = setupFiles.flatMap(({ file, code }) =>
      mocksIn(code).map((specifier) => [specifier, file] as const),
    );
    const hasStubs = setupFiles.some(({ code }) => STUBS.test(code));
    return { root, product, subjects: new Subjects(product, root), mocks, hasStubs };
  }
}

function applyLinks(features: readonly Feature[], links: Map<string, Link | undefined>): void {
  for (const node of features.flatMap(({ scenarios }) => scenarios)) {
    for (const key of ['subjectId', 'member', 'synopsis'] as const) delete node[key];
    const { subject, member, synopsis } = links.get(node.id) ?? {};
    const hasPassed = node.status === 'passed' && !node.expectedFailure && !node.flaky;
    Object.assign(
      node,
      subject && { subjectId: subject.id },
      member && { member },
      hasPassed && synopsis && { synopsis },
    );
  }
}

function describeUnread({ path: file, unread }: ProductFile, root: string): string {
  const cause =
    unread === 'large'
      ? `is larger than ${LARGEST_PRODUCT_FILE / 1_000_000} MB. Split the file`
      : 'is not standard JavaScript or TypeScript';
  return `The exports of ${relativeTo(root, file)} are not in the reference, as it ${cause}.`;
}
