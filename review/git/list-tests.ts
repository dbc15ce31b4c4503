// Reads a test file, or a helper of tests, into the model that a run of it would give.
import type { ArrayExpressionElement, CallExpression, Node } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import { firstLine, shorten } from '../../helpers/text.js';
import { hash } from '../../model/id.js';
import type { Feature, Scenario, Section, Snippet } from '../../model/types.js';
import type { Contents, Declaration, Excerpt, Row, SetUp } from '../../source/declarations.js';
import { findModule, modulePathOf, type ReadFile } from '../../source/imported.js';
import { dataOf } from '../../source/pair/columns.js';
import { languageOf, parseTree } from '../../source/parse.js';
import { readAsWritten } from '../../source/read/read-contents.js';
import { hasDeclarations } from '../../source/read/slots.js';
import { resolveApi } from '../../source/read/test-api.js';
import { link, type Tree } from '../../source/tree/modules.js';
import {
  type AnyFunction,
  childrenOf,
  isFunction,
  isInSourceBlock,
  isWithin,
  keyOf,
} from '../../source/tree/nodes.js';
import { constantOf, holderOf, isExported } from '../../source/tree/variables.js';
import { CALLBACK, HELPER } from '../findings/find.js';
import { TEST_FILE } from '../findings/test-findings.js';
import { DECLARES } from './file-kinds.js';
import { Outline, setAside } from './outline.js';
import { type Options, readOptions, readTitle } from './read-options.js';

interface Around {
  /** The suites around a declaration, outermost first. */
  suites: Section[];
  rows: Row[];
  options: Options;
}

/** The name of a function that declares tests, for one whose file is not found. */
const SHARED_TESTS =
  /^(?:it|test|describe|should)[A-Z]|.(?:Tests?|Suite|Specs?|Examples|Contract)$/;
const LONGEST_CALL = 60;

/** Nothing if the text does not parse. */
export function listTests(file: string, text: string, read: ReadFile): Feature[] | undefined {
  const language = languageOf(file) ?? 'js';
  const tree = parseTree(text, language);
  if (!tree) return undefined;
  // A linked tree gets the wide reading, which knows wrappers such as `test.prop`.
  link({ ...tree, imported: () => undefined });
  const outline = new Outline(file);
  const { calls, functions } = landmarksOf(tree.program);
  /** The offsets of the tests that have been listed, and of those that an earlier reading listed. */
  const listed = new Set<number>();
  let skipped = new Set<number>();
  const bodies: Excerpt[] = [];
  const snippets = new Map<Feature, Map<string, Snippet>>();
  const only = new Map<Scenario, boolean>();

  function snippetIn(
    section: Section,
    { text, start, line, endLine, isReturned }: Excerpt,
  ): string {
    const feature = outline.featureOf(section);
    const id = hash(`${file}\n${start}`);
    getOrMake(snippets, feature, () => new Map()).set(id, {
      id,
      language,
      text,
      location: { file, line },
      endLine,
      isReturned,
    });
    return id;
  }

  const setUps = new Map<Section, Set<SetUp>>();
  function addSetUp(
    setUp: readonly SetUp[],
    lineage: readonly Section[],
    rows: readonly Row[],
  ): void {
    for (const statement of setUp) {
      if (rows.some(({ table, head }) => table === statement || head === statement)) continue;
      const owner = lineage[statement.isLocal ? statement.depth : statement.depth - 1];
      getOrMake(setUps, owner ?? outline.featureOf(lineage[0] as Section), () => new Set()).add(
        statement,
      );
    }
  }

  /** True for a call of another file's function that declares tests. The call stands for all of them. */
  function callsSharedTests({ text }: SetUp): boolean {
    const [, name = '\n'] = /^(?:await )?([\w$]+)\(/.exec(text) ?? [];
    const [, specifier] =
      /['"](.*?)['"]/.exec(imports.find((line) => line.match(/[\w$]+/g)?.includes(name)) ?? '') ??
      [];
    const module = specifier && findModule(modulePathOf(specifier, file), read);
    return module ? DECLARES.test(module.text) : SHARED_TESTS.test(name);
  }

  function visit(
    { slots, setUp, setUpIfIdle }: Contents,
    around: Around,
    above: readonly SetUp[],
    isIndirect: boolean,
  ): void {
    const counts = new Map<Declaration, number>();
    const inherited = [...above, ...setUp, ...setUpIfIdle];
    for (const call of skipped.size > 0 ? [] : setUpIfIdle.filter(callsSharedTests)) {
      const title = shorten(firstLine(call.text), LONGEST_CALL);
      const test = outline.addTest(
        { title, location: { file, line: call.line } },
        around.suites.at(-1),
      );
      test.snippetId = snippetIn(test, call);
    }
    for (const { choices, occurs } of slots)
      for (const choice of choices) {
        if (typeof choice === 'string' || choice.declaration.isDoubtful) continue;
        const { declaration } = choice;
        if (skipped.has(declaration.start)) continue;
        const { contents, body, kind, start, line } = declaration;
        const call = calls.get(start) as CallExpression;
        const rows = [...around.rows, ...choice.rows];
        const index = counts.get(declaration) ?? 0;
        counts.set(declaration, index + 1);
        const options = readOptions(call, around.options);
        if (occurs === 'optional' && !isIndirect) options.skip ??= 'maybe';
        const heading = {
          title: readTitle(call, rows, index, (tree as Tree).source),
          location: { file, line },
        };
        const parent = around.suites.at(-1);
        if (contents && (kind === 'suite' || hasDeclarations(contents.slots))) {
          const suites = [...around.suites, outline.addSuite(heading, parent)];
          visit(
            contents,
            { suites, rows, options },
            [...inherited, ...(kind === 'suite' ? declaration.setUp : [])],
            isIndirect,
          );
          continue;
        }
        const test = outline.addTest(
          { ...heading, keyword: kind === 'either' ? CALLBACK : '' },
          parent,
        );
        const { skip, todo, fails, retry } = options;
        Object.assign(
          test,
          { data: dataOf(rows), snippetId: body && snippetIn(test, body), retry },
          fails && { expectedFailure: true },
          isIndirect && { isIndirect },
        );
        if (todo || call.arguments.length < 2) setAside(test, 'todo');
        else if (skip) setAside(test, 'skipped', skip === 'maybe' ? 'a condition' : undefined);
        only.set(test, Boolean(options.only));
        listed.add(start);
        if (body) bodies.push(body);
        addSetUp([...inherited, ...declaration.setUp], [...around.suites, test], rows);
      }
  }

  const isInSource = tree.program.body.some(isInSourceBlock);
  const top = { suites: [], rows: [], options: {} };
  const { contents, imports, readFunction, setUpUsedIn } = readAsWritten(tree);
  visit(contents, top, [], false);
  // These are the tests of a function that another file calls, or that is passed to one that we cannot see into.
  const isMissed = (call: CallExpression): boolean =>
    !listed.has(call.start) && declaresTest(call) && !bodies.some((body) => isWithin(call, body));
  const unused = functions.filter(isUnused);
  let missed = [...calls.values()].filter(
    (call) => isMissed(call) && !unused.some((each) => isWithin(call, each)),
  );
  for (const each of functions) {
    if (!missed.some((call) => isWithin(call, each))) continue;
    skipped = new Set(listed);
    visit(readFunction(each), top, contents.setUp, true);
    missed = missed.filter(isMissed);
  }
  const isOutermost = (each: AnyFunction): boolean =>
    !functions.some((other) => other !== each && isWithin(each, other));
  for (const each of TEST_FILE.test(file) || isInSource ? [] : functions.filter(isOutermost)) {
    if (bodies.some((body) => isWithin(body, each))) continue;
    const code = tree.source.excerpt(each);
    const helper = outline.addTest({
      keyword: HELPER,
      title: nameOf(each),
      location: { file, line: code.line },
    });
    // A method's code starts at its parameters.
    const isMethod =
      each.type === 'FunctionExpression' && !/^(?:async\s+)?function\b/.test(code.text);
    const text = isMethod ? `async function ${code.text}` : code.text;
    helper.snippetId = snippetIn(helper, { ...code, text, isReturned: true });
    addSetUp(
      setUpUsedIn(each).filter((other) => !isWithin(each, other)),
      [helper],
      [],
    );
  }
  if ([...only.values()].includes(true))
    for (const [test, isOnly] of only)
      if (!isOnly && !test.declared)
        Object.assign(test, { status: 'pending', pendingReason: 'filtered' });
  for (const [section, statements] of setUps)
    section.setupIds = [
      ...new Set(
        [...statements].sort((a, b) => a.start - b.start).map((each) => snippetIn(section, each)),
      ),
    ];
  return outline.features.map((feature) =>
    Object.assign(feature, { imports, snippets: [...(snippets.get(feature)?.values() ?? [])] }),
  );
}

function isUnused(node: AnyFunction): boolean {
  const holder = holderOf(node);
  return holder?.reads.length === 0 && !isExported(holder);
}

function declaresTest({ callee, arguments: { length } }: CallExpression): boolean {
  const api = length > 1 ? resolveApi(callee) : undefined;
  return api?.kind === 'test' && !api.method;
}

/** A table that starts with the rows of another is as good as written out. */
function spreadOut(element: ArrayExpressionElement): ArrayExpressionElement[] {
  const list = element?.type === 'SpreadElement' ? constantOf(element.argument) : undefined;
  return list?.type === 'ArrayExpression' ? list.elements : [element];
}

/** The outermost call that starts at each offset, and every function, each before those inside it. Lists are spread out on the way. */
function landmarksOf(program: Node): {
  calls: Map<number, CallExpression>;
  functions: AnyFunction[];
} {
  const found = { calls: new Map<number, CallExpression>(), functions: [] as AnyFunction[] };
  const visit = (node: Node): void => {
    if (node.type === 'CallExpression' && !found.calls.has(node.start))
      found.calls.set(node.start, node);
    if (isFunction(node) && node.body) found.functions.push(node);
    childrenOf(node).forEach(visit);
    if (node.type === 'ArrayExpression') node.elements = node.elements.flatMap(spreadOut);
  };
  visit(program);
  return found;
}

function nameOf(node: Node): string {
  const { id, key } = node as { id?: Node; key?: Node };
  const named = id ?? key;
  if (named?.type === 'Identifier') return named.name;
  return keyOf(node) ?? (node.parent ? nameOf(node.parent) : 'default');
}
