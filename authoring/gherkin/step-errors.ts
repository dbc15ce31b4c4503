import { capitalise } from '../../helpers/text.js';
import type { StepType } from '../../model/types.js';
import { siteOf } from '../engine/call-site.js';
import type { StepInfo } from '../engine/types.js';
import type { StepDefinition, StepLibrary } from './step-library.js';
import type { Pattern } from './types.js';

type SnippetStyle = 'plain' | 'scoped' | 'cucumber';

function stepError(name: string, message: string): Error {
  // The error has no stack frames, so that `addStepToError` gives it the line of its step.
  return Object.assign(new Error(message), { name, stack: `${name}: ${message}` });
}

function describeDefinition({ pattern, declaredAt }: StepDefinition): string {
  const site = siteOf(declaredAt);
  return `${describePattern(pattern)}${site ? ` at ${site.file}:${site.line}` : ''}`;
}

export function describePattern(pattern: Pattern): string {
  if (typeof pattern !== 'string') return String(pattern);
  return `'${pattern.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')}'`;
}

export function ambiguousStepError(text: string, definitions: readonly StepDefinition[]): Error {
  const lines = definitions.map((definition) => `  ${describeDefinition(definition)}`);
  return stepError(
    'AmbiguousStepError',
    [
      `${definitions.length} definitions match "${text}". Remove or narrow all but one:`,
      ...lines,
    ].join('\n'),
  );
}

/** `cucumberKeyword` is given for a snippet in Cucumber's form. */
export function undefinedStepError(
  step: StepInfo,
  library: StepLibrary,
  scoped: readonly StepDefinition[],
  cucumberKeyword: StepType | undefined,
): Error {
  const broken = library
    .listBroken(scoped)
    .map(
      ({ definition, reason }) =>
        `The definition ${describeDefinition(definition)} can match nothing. ${reason}`,
    );
  const where = scoped.length > 0 ? ' in the scopedGiven handler' : '';
  const opening = `No definition matches "${step.displayTitle}". Add one${where}:`;
  return stepError(
    'UndefinedStepError',
    [
      opening,
      snippetFor(
        step,
        library,
        scoped.length > 0 ? 'scoped' : cucumberKeyword ? 'cucumber' : 'plain',
        cucumberKeyword,
      ),
      ...broken,
    ].join('\n\n'),
  );
}

export function snippetFor(
  step: StepInfo,
  library: StepLibrary,
  style: SnippetStyle,
  type = step.type,
): string {
  const { pattern, names } = library.suggest(step.displayTitle);
  const data = step.dataTable.length > 0 ? 'table' : step.docString && 'docString';
  const last = style === 'plain' ? `{ world${data && ', step'} }` : data;
  const parameters = [...names.map((name) => name.replace(/[^\p{ID_Continue}$]/gu, '_')), last]
    .filter(Boolean)
    .join(', ');
  const [opening, body] =
    style === 'cucumber'
      ? [`function (${parameters})`, "return 'pending';"]
      : [`(${parameters}) =>`, "throw new Error('Not written yet');"];
  return `${capitalise(type)}(${describePattern(pattern)}, ${opening} {\n  ${body}\n});`;
}

/** The warning for a handler that returns one of Cucumber's words, which only Cucumber's own entry point heeds. */
export function describeIgnoredReturn(returned: string, definition: StepDefinition): string {
  const cure =
    returned === 'pending'
      ? 'To mark it as to do, leave its handler out'
      : "To skip, call its context's skip()";
  return `The step ${describePattern(definition.pattern)} returned '${returned}', and passed, as what a handler returns is ignored. ${cure}, or import from vitest-living-docs/cucumber.`;
}
