// Edits real test files by script, and counts how often `living-docs review` judges them rightly.
// Usage: node bench/review.js FOLDER…
// BENCH_CLI names another build of the command, and BENCH_VERBOSE=1 prints each miss.
import { createPatch } from 'diff';
import { copyProject } from './review/project.js';
import { REFACTORINGS } from './review/refactorings.js';
import { applyEdits, parses } from './review/syntax.js';
import { WEAKENINGS } from './review/weakenings.js';

const SITES = 36;
const FILES_AT_ONCE = 18;
const MOST_ROUNDS = 3;
const CHANGED = 'expectation-changed';

/** Each kind has its own sequence, so that a new kind leaves the others' sites as they are. */
function randomFor(seed) {
  let state = [...seed].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), 1);
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const draw = (list, random) => list.splice(random(list.length), 1)[0];

/** Takes a site of the way that has been used least, so that rare ways are measured too. */
function takeEdit(file, pools, uses, random) {
  for (;;) {
    const open = pools.filter(({ sites }) => sites.length > 0);
    if (open.length === 0) return;
    const least = Math.min(...open.map(({ way }) => uses[way]));
    const { way, sites } = draw(
      open.filter((pool) => uses[pool.way] === least),
      random,
    );
    const site = draw(sites, random);
    const text = site.rewrite?.() ?? applyEdits(file.text, site.edits);
    if (text === file.text && !site.writes) continue;
    const writes = { [file.name]: text, ...site.writes };
    const isValid = ([name, code]) => code === null || name.endsWith('.snap') || parses(name, code);
    if (Object.entries(writes).every(isValid)) {
      uses[way]++;
      return { ...site, file, way, text, writes };
    }
    console.error(`Left out, since it does not parse: "${way}" in ${file.name}`);
  }
}

const lineAt = (text, offset) => text.slice(0, offset).split('\n').length;

/** Whether a finding is at the edited test, by its title or by its line. */
function isAt(finding, { file, text, edits, test, also, entry }) {
  if (entry) return entry.endsWith(finding.title);
  if (!test) return true;
  const growth = edits.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const isWithin = ({ start, end }) =>
    finding.line >= lineAt(file.text, start) &&
    finding.line <= Math.max(lineAt(file.text, end), lineAt(text, end + growth));
  return finding.title === test.title.value || [test.node, also].filter(Boolean).some(isWithin);
}

function isRight(kind, edit, findings) {
  const calm = findings.every((finding) => finding.kind === CHANGED);
  if (kind in REFACTORINGS) return calm;
  const named = findings.some((finding) => finding.kind === kind && isAt(finding, edit));
  return named && (kind !== CHANGED || calm);
}

function show(label, project, edit, findings) {
  console.log(`\n### ${label} (${edit.way}) in ${project.name}, ${edit.file.name}`);
  for (const { kind, line, title, message } of findings) {
    console.log(`> ${kind} at ${line}, "${title}": ${message}`);
  }
  for (const [name, text] of Object.entries(edit.writes)) {
    const patch = createPatch(name, project.texts.get(name) ?? '', text ?? '');
    console.log(patch.split('\n').slice(4, 84).join('\n'));
  }
}

function measure(project, kind, ways) {
  const random = randomFor(kind);
  const uses = Object.fromEntries(Object.keys(ways).map((way) => [way, 0]));
  const pools = new Map();
  const score = { right: 0, total: 0, changed: 0 };
  for (let round = 0; round < MOST_ROUNDS && score.total < SITES; round++) {
    const wanted = Math.min(FILES_AT_ONCE, SITES - score.total);
    const edits = [];
    for (const files = [...project.files]; files.length > 0 && edits.length < wanted; ) {
      const file = draw(files, random);
      if (!pools.has(file)) {
        pools.set(
          file,
          Object.entries(ways).map(([way, sitesOf]) => ({ way, sites: sitesOf(file) })),
        );
      }
      const edit = takeEdit(file, pools.get(file), uses, random);
      // Two files of one stem would write the same new module.
      const isTaken = (name) => edits.some(({ writes }) => name in writes);
      if (edit && !Object.keys(edit.writes).some(isTaken)) edits.push(edit);
    }
    if (edits.length === 0) break;

    const all = project.review(Object.assign({}, ...edits.map(({ writes }) => writes)));
    for (const { kind: found, filename } of all) {
      if (edits.some(({ writes }) => filename in writes)) continue;
      console.error(`"${kind}" raised ${found} in ${filename}, which was not edited`);
      process.exitCode = 1;
    }
    for (const edit of edits) {
      const findings = all.filter(({ filename }) => filename in edit.writes);
      const right = isRight(kind, edit, findings);
      const changed = kind in REFACTORINGS && findings.some((found) => found.kind === CHANGED);
      score.total++;
      if (right) score.right++;
      if (changed) score.changed++;
      if (process.env.BENCH_VERBOSE === '1' && (!right || changed)) {
        show(`${right ? 'Changed' : 'Miss'}: ${kind}`, project, edit, findings);
      }
    }
  }
  return score;
}

const add = (scores) =>
  scores.reduce((a, b) => ({
    right: a.right + b.right,
    total: a.total + b.total,
    changed: a.changed + b.changed,
  }));

function tableOf(heading, projects, kinds) {
  const cell = ({ right, total, changed }) =>
    total === 0 ? 'no site' : `${right}/${total}${changed > 0 ? ` (${changed})` : ''}`;
  const rows = Object.entries(kinds).map(([kind, ways]) => [
    kind,
    ...projects.map((project) => measure(project, kind, ways)),
  ]);
  if (rows.length > 1)
    rows.push(['All', ...projects.map((_, at) => add(rows.map((row) => row[at + 1])))]);
  const header = [heading, ...projects.map(({ name }) => name), 'All'];
  const body = rows.map(([kind, ...scores]) => [kind, ...[...scores, add(scores)].map(cell)]);
  return [header, header.map(() => '---'), ...body]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('Usage: node bench/review.js FOLDER…');
  process.exit(2);
}
const projects = folders.map(copyProject);
const { [CHANGED]: changes, ...weakenings } = WEAKENINGS;
const tables = [
  tableOf('Weakenings named rightly', projects, weakenings),
  tableOf('Named, with no weakening', projects, { [CHANGED]: changes }),
  tableOf('Refactorings with no weakening', projects, REFACTORINGS),
];
console.log(`\n${tables.join('\n\n')}\n\nIn brackets: refactorings that raised ${CHANGED}.`);
