import path from 'node:path';
import { toForwardSlashes } from '../helpers/paths.js';
import type { Attachment, ExecutionResults } from '../model/types.js';
import { writeFileSafely } from '../system/write-file.js';
import { REPORT } from './built-in-report.js';
import { type IPostReporter, outputFile, type PostReporterOptions } from './contract.js';
import { MediaStore } from './media/media-store.js';
import { downloadName, harmlessName, identifyMedia } from './media/media-types.js';
import { ReportFile } from './report-file.js';

/** An attachment in the form that a format wants. Both give nothing when it has no content inside the project. */
export interface AttachmentAccess {
  bytesOf(attachment: Attachment): Buffer | undefined;
  /** Its URL, or its file from Vitest's root. One that has no file gets one, in a folder beside the export. */
  pathOf(attachment: Attachment): string | undefined;
}

/**
 * A base for an exporter that writes one file. The file is replaced by a rename, and is kept as true as the built-in
 * reports are: it is written again when a run starts, and when the process fails after its tests.
 */
export abstract class FileExporter implements IPostReporter {
  readonly #option: `${string}-output`;
  readonly #name: string;

  /** @internal */
  readonly [REPORT] = new ReportFile({
    fileOf: (options) => this.files(options)[0],
    isReport: () => true,
    write: (file, results, options) => {
      const root = options?.root ?? '.';
      const store = new MediaStore(root, file);
      const text = this.render(results, accessTo(store, root));
      if (text instanceof Promise)
        throw new TypeError('Its render() cannot be async. Implement IPostReporter instead.');
      writeFileSafely(file, typeof text === 'string' ? [text] : text);
      store.removeUnused();
    },
  });

  /** The file is the one under the reporter's `option`, or else `name` in `outputDir`. */
  constructor(option: `${string}-output`, name: string) {
    this.#option = option;
    this.#name = name;
  }

  /** The file's text, whole or in pieces. It may be called several times for a run, and must not wait for anything. */
  protected abstract render(
    results: ExecutionResults,
    attachments: AttachmentAccess,
  ): string | Iterable<string>;

  execute(results: ExecutionResults, options?: Partial<PostReporterOptions>): void {
    this[REPORT].write(results, options);
  }

  files(options?: Partial<PostReporterOptions>): [string] {
    return [outputFile(options, this.#option, this.#name)];
  }
}

function accessTo(store: MediaStore, root: string): AttachmentAccess {
  const bytesOf = ({ base64, path: file }: Attachment): Buffer | undefined => {
    if (base64 !== undefined) return Buffer.from(base64, 'base64');
    return file === undefined ? undefined : store.read(file);
  };
  return {
    bytesOf,
    pathOf(attachment) {
      const given = attachment.url ?? attachment.path;
      const bytes = given === undefined && bytesOf(attachment);
      if (!bytes) return given;
      const media = identifyMedia(bytes, attachment.mimeType);
      const name = harmlessName(downloadName(attachment.title, undefined, media), media);
      return toForwardSlashes(path.relative(root, store.save(bytes, `/${name}`)), path.sep);
    },
  };
}
