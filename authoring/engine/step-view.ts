import type { MatchRecord, StepRecord, StepSource } from '../../model/task-meta.js';
import type { Span, StepType } from '../../model/types.js';
import {
  codeFiller,
  type Filler,
  fill,
  fillAt,
  fillerOf,
  PLACEHOLDER,
  type Row,
  readNamedValue,
  toRow,
} from '../../syntax/placeholders.js';
import { fillTable, quotedTexts } from '../../syntax/step.js';
import { coerce, mapValues } from './coerce.js';
import { type Encoded, encodeAttachment, encodeJson } from './encode-attachment.js';
import type { AttachOptions, StepAttachment, StepInfo, TitleValues } from './types.js';
import { placeOf, usageError } from './usage-error.js';

/** The values in a title. Each is read when asked for, as most steps ask for few. */
export class ValuesOfTitle implements TitleValues {
  readonly #title: string;
  readonly #row: Row;

  constructor(title: string, row: Row = {}) {
    this.#title = title;
    this.#row = row;
  }

  get valuesRaw(): string[] {
    return quotedTexts(this.#title, codeFiller(this.#row));
  }

  get values(): unknown[] {
    return this.valuesRaw.map(coerce);
  }

  get paramsRaw(): Record<string, string> {
    const placeholders = this.#title.match(PLACEHOLDER) ?? [];
    const named = placeholders.filter((each) => fill(each, this.#row) === each).map(readNamedValue);
    return Object.fromEntries(named.filter((entry) => entry !== undefined));
  }

  get params(): Record<string, unknown> {
    return mapValues(this.paramsRaw, coerce);
  }
}

/** What a pattern matched. Each value has a span, if only an empty one. */
interface StepArguments {
  values: unknown[];
  spans: Span[];
}

let attachmentCount = 0;

export class StepView extends ValuesOfTitle implements StepInfo {
  readonly attachments: StepAttachment[] = [];
  readonly #source: StepSource;
  readonly #row: Row;
  /** Only a running step has one. */
  readonly #record: StepRecord | undefined;
  #arguments: StepArguments | undefined;

  constructor(source: StepSource, row: Row = {}, record?: StepRecord) {
    super(source.title, row);
    this.#source = source;
    this.#row = row;
    this.#record = record;
  }

  get #filler(): Filler {
    return fillerOf(this.#source, this.#row, this.#record?.bound);
  }

  /** Static, so that it is no part of what a step sees. */
  static setArguments(view: StepView, matched: StepArguments, match: MatchRecord): void {
    view.#arguments = matched;
    if (view.#record) view.#record.match = match;
  }

  override get values(): unknown[] {
    return this.#arguments?.values ?? super.values;
  }

  override get valuesRaw(): string[] {
    return (
      this.#arguments?.spans.map(([start, end]) => this.displayTitle.slice(start, end)) ??
      super.valuesRaw
    );
  }

  get type(): StepType {
    return this.#source.type;
  }

  get title(): string {
    return fill(this.#source.title, this.#row);
  }

  get displayTitle(): string {
    const { title } = this.#source;
    return /[<{]/.test(title) ? fillAt('title', title, this.#filler) : title;
  }

  get docString(): string {
    return fillAt('docString', this.#source.docString ?? '', this.#filler);
  }

  get docStringAsEntity(): unknown {
    try {
      return JSON.parse(this.docString);
    } catch {
      return undefined;
    }
  }

  get dataTable(): string[][] {
    return fillTable(this.#source.table ?? [], this.#filler);
  }

  get table(): Record<string, unknown>[] {
    const [header = [], ...rows] = this.dataTable;
    return rows.map((cells) => mapValues(toRow(header, cells), coerce));
  }

  get tableAsEntity(): Record<string, unknown> | undefined {
    const rows = this.dataTable;
    if (!rows[0] || rows[0].length > 2) return undefined;
    return Object.fromEntries(rows.map(([key, value = '']) => [key, coerce(value)]));
  }

  get tableAsSingleList(): unknown[] {
    return this.dataTable.map(([cell = '']) => coerce(cell));
  }

  tableAsList(): string[][] {
    return this.dataTable;
  }

  attach(content: unknown, options: AttachOptions = {}): void {
    this.#add(encodeAttachment(content, options.mimeType), options);
  }

  attachScreenshot(content: string | Uint8Array, title = 'Screenshot'): void {
    this.attach(content, { title, mimeType: 'image/png', kind: 'screenshot' });
  }

  attachJSON(value: unknown, title = 'JSON'): void {
    this.#add(encodeJson(value), { title });
  }

  #add(
    encoded: Encoded,
    { title = 'Attachment', mimeType = encoded.mimeType, kind = 'file' }: AttachOptions,
  ): void {
    const { keyword, title: stepTitle } = this.#source;
    if (!this.#record)
      throw usageError(
        placeOf(keyword, stepTitle),
        'it is not running. Attach through `ctx.step`.',
      );
    const named = { title: String(title), mimeType: String(mimeType) };
    this.#record.attachments ??= [];
    this.#record.attachments.push({ ...encoded, ...named });
    this.attachments.push({
      id: `att-${++attachmentCount}`,
      kind,
      ...named,
      base64: encoded.base64 ?? '',
    });
  }
}
