import { readFileSync, statSync } from 'node:fs';
import { decodeGherkin } from '../../../syntax/gherkin/decode.js';
import { formOf, GherkinError } from '../../../syntax/gherkin/document.js';
import { parseGherkin } from '../../../syntax/gherkin/parse.js';
import type { ParsedDocument, Parser } from '../../../syntax/gherkin/parse-lines.js';
import { preferLanguage } from '../../../syntax/gherkin/prefer-language.js';
import { featureFiles, linesByFile } from './find-files.js';
import type { Profile } from './read-profile.js';

interface Candidate {
  name: string;
  tags: string[];
  /** The line of the scenario or the Examples row, and then that of its outline. */
  lines: [number, ...number[]];
}

/** The lines of the scenarios that `file:line` paths and `shard` leave, for each file that they narrow. */
export async function selectScenarios(
  root: string,
  profile: Profile,
): Promise<Map<string, number[]>> {
  const wanted = linesByFile(root, profile);
  const selected = new Map<string, number[]>();
  if (wanted.size === 0 && !profile.shard) return selected;
  const parser = preferLanguage(await import('@cucumber/gherkin'), profile.language);
  const [part = 1, parts = 1] = profile.shard ? profile.shard.split('/').map(Number) : [];
  // Cucumber deals out what its other filters have left.
  const tags = (await import('@cucumber/tag-expressions')).parse(profile.shard && profile.tags);
  const isDealt = ({ name, tags: own }: Candidate): boolean =>
    tags.evaluate(own) &&
    (profile.name.length === 0 || profile.name.some((pattern) => name.match(pattern)));
  let count = 0;
  for (const file of featureFiles(root, profile).filter(
    (each) => profile.shard || wanted.has(each),
  )) {
    const left = listCandidates(parser, file)
      .filter(({ lines }) => wanted.get(file)?.some((line) => lines.includes(line)) ?? true)
      .filter((each) => isDealt(each) && count++ % parts === part - 1);
    selected.set(
      file,
      left.map(({ lines }) => lines[0]),
    );
  }
  return selected;
}

function listCandidates(parser: Parser, file: string): Candidate[] {
  const documents: ParsedDocument[] = [];
  try {
    const text = decodeGherkin(statSync(file).size, () => readFileSync(file));
    parseGherkin(parser, text, formOf(file) ?? 'feature', 1, documents);
  } catch (error) {
    // The file's own run reports this.
    if (!(error instanceof GherkinError)) throw error;
  }
  return documents.flatMap(({ document, lineShift }) => {
    const scenarios = (document.feature?.children ?? []).flatMap(
      (child) => child.rule?.children ?? child,
    );
    const lineOf = new Map(
      scenarios.map(({ scenario }) => [scenario?.id, scenario?.location.line]),
    );
    return parser
      .compile(document, file, () => '')
      .map(
        ({ name, tags, location, astNodeIds }): Candidate => ({
          name,
          tags: tags.map((tag) => tag.name),
          lines: [(location?.line ?? 0) + lineShift, (lineOf.get(astNodeIds[0]) ?? 0) + lineShift],
        }),
      );
  });
}
