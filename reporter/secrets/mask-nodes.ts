// Masks the model's nodes in place. Snippets, code frames and `data` are source, and stay as written.
import { isRecord } from '../../helpers/unknown.js';
import { isExample } from '../../model/queries.js';
import { SECRET_MARK } from '../../model/results.js';
import { tidySpans } from '../../model/spans.js';
import type {
  Attachment,
  Background,
  ErrorInfo,
  JsonValue,
  Scenario,
  ScenarioExample,
  ScenarioOutline,
  Section,
  Step,
  TestNotes,
} from '../../model/types.js';
import type { Finding } from './finding.js';
import { maskAttachment } from './mask-attachment.js';
import { type Masker, moveSpans } from './masker.js';

type Mask = (text: string) => string;
type Row = ScenarioExample['example'];
type Find = (text: string) => Finding[];

/** Masks a section with its background and its steps, but not the sections inside it. */
export function maskSection(node: Section, masker: Masker): void {
  if (!masker.scope.secrets.isOn) return;
  const file = node.location?.file;
  const wording: Mask = (text) => masker.wording(text, file);
  const { background, steps, backgroundSteps, tables, attachments, meta, snapshots } =
    node as Partial<Scenario & ScenarioOutline & { background: Background }>;
  if (isExample(node)) node.example = maskRow(node.example, file, masker);
  // A row's title is filled from its cells, so the source never has it whole.
  node.title = isExample(node) ? wording(node.title) : masker.title(node.title, file);
  maskProse(node, wording);
  for (const table of tables ?? []) {
    table.title = wording(table.title);
    table.rows = maskTable(table.rows, file, masker);
    maskProse(table, wording);
  }
  if (background) maskSection(background, masker);
  for (const step of backgroundSteps ?? []) maskStep(step, masker, file);
  for (const step of steps ?? []) maskStep(step, masker, file);
  for (const error of node.errors) maskError(error, masker);
  for (const log of node.logs) log.text = masker.output(log.text);
  if (attachments) maskNotes(node as Scenario, masker);
  if (meta) (node as Scenario).meta = maskMeta(meta, masker);
  for (const snapshot of snapshots ?? []) {
    snapshot.text = masker.output(snapshot.text);
    if (snapshot.hint) snapshot.hint = masker.title(snapshot.hint, file);
  }
  const rerun = node.rerun && withoutSecretPattern(node.rerun, masker);
  if (rerun !== node.rerun)
    Object.assign(node, { rerun, rerunScope: { ...node.rerunScope, isWholeFile: true } });
}

export function maskRow(row: Row, file: string | undefined, masker: Masker): Row {
  return Object.fromEntries(
    Object.entries(row).map(([name, cell]) => [
      masker.wording(name, file),
      masker.cell(cell, [name], file),
    ]),
  );
}

function maskTable(rows: string[][], file: string | undefined, masker: Masker): string[][] {
  return rows.map((cells, line) =>
    cells.map((cell, column) => {
      const names = [line > 0 ? rows[0]?.[column] : undefined, cells[column - 1]];
      return masker.cell(
        cell,
        names.filter((name) => name !== undefined),
        file,
      );
    }),
  );
}

export function maskError(error: ErrorInfo, masker: Masker): void {
  for (const key of ['name', 'stack', 'details', 'origin'] as const) {
    const text = error[key];
    if (text) error[key] = masker.output(text);
  }
  error.message = masker.diff(error.message);
  if (error.diff) error.diff = masker.diff(error.diff);
  if (error.cause) maskError(error.cause, masker);
}

function maskStep(step: Step, masker: Masker, fileOfSection: string | undefined): void {
  const file = step.location?.file ?? fileOfSection;
  const wording: Mask = (text) => masker.wording(text, file);
  const computed: Find = (text) => masker.findComputed(text, file);
  const { unbound, displayTitle, docString } = step;
  // A value that was bound at run time is output, even if the step's code has it as a literal.
  const isBound =
    unbound &&
    (unbound.displayTitle !== displayTitle || (unbound.docString ?? docString) !== docString);
  const hidden = maskStepText(
    step,
    isBound ? (text) => masker.scope.secrets.find(text) : computed,
    masker,
  );
  if (unbound) maskStepText(unbound, computed, masker);
  // A value has lost the words around it, which may be all that made it a secret.
  const apart: Mask = (text) =>
    wording(hidden.reduce((rest, secret) => rest.replaceAll(secret, SECRET_MARK), text));
  step.title = step.title === displayTitle ? step.displayTitle : wording(step.title);
  if (step.values.length > 0) step.values = maskValue(step.values, apart);
  if (step.table.length > 0) step.table = maskTable(step.table, file, masker);
  maskProse(step, wording);
  if (step.error) maskError(step.error, masker);
  maskNotes(step, masker);
}

/** Returns the parts of the title that it hid. */
function maskStepText(step: NonNullable<Step['unbound']>, find: Find, masker: Masker): string[] {
  const { displayTitle, docString } = step;
  if (docString) step.docString = masker.replace(docString, find(docString));
  const findings = find(displayTitle);
  if (findings.length === 0) return [];
  step.displayTitle = masker.replace(displayTitle, findings);
  step.valueSpans = tidySpans(moveSpans(step.valueSpans, findings));
  return findings.map(({ start, end }) => displayTitle.slice(start, end));
}

function maskProse(node: { description?: string; tags?: string[] }, mask: Mask): void {
  if (node.description) node.description = mask(node.description);
  if (node.tags?.length) node.tags = node.tags.map(mask);
}

function maskNotes(node: TestNotes & { attachments: Attachment[] }, masker: Masker): void {
  if (node.note) node.note = masker.output(node.note);
  for (const annotation of node.annotations ?? []) {
    annotation.type = masker.output(annotation.type);
    annotation.message = masker.output(annotation.message);
  }
  for (const attachment of node.attachments) maskAttachment(attachment, masker);
}

/** Each entry is also searched as JSON text, as a key such as `authorization` may be all that makes its value a secret. */
function maskMeta(meta: Record<string, JsonValue>, masker: Masker): Record<string, JsonValue> {
  const entries = Object.entries(maskValue(meta, (text) => masker.output(text)));
  return Object.fromEntries(
    entries.flatMap(([key, value]) => {
      try {
        return Object.entries(JSON.parse(masker.output(JSON.stringify({ [key]: value }))));
      } catch {
        // The secret was not inside one string, so its mark broke the JSON.
        return [[key, SECRET_MARK]];
      }
    }),
  );
}

/** Masks the keys and values of plain data. A number that is a secret becomes the mark. */
export function maskValue<Value>(value: Value, mask: Mask): Value {
  if (Array.isArray(value)) return value.map((item) => maskValue(item, mask)) as Value;
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([key, item]) => [mask(key), maskValue(item, mask)]);
    return Object.fromEntries(entries);
  }
  const masked = mask(String(value));
  return masked === String(value) ? value : (masked as Value);
}

/** A name pattern that spells out a secret is dropped, so the command runs the test's whole file. */
function withoutSecretPattern(rerun: string[], masker: Masker): string[] {
  const index = rerun.lastIndexOf('-t');
  // The pattern has a backslash before a special character, and a dot for a quote.
  const names = rerun[index + 1]?.replace(/\\(.)|\./g, (_, escaped) => escaped ?? "'") ?? '';
  return index > 0 && masker.findComputed(names).length > 0 ? rerun.slice(0, index) : rerun;
}
