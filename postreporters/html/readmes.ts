import type { Token } from 'marked';
import { shorten } from '../../helpers/text.js';
import { findFile } from '../../system/user-files.js';
import type { Readme } from '../../views/site.js';
import { readIntroduction } from '../prose/introduction.js';
import { readDocument } from '../prose/read-description.js';

const NAMES = ['README.md', 'readme.md', 'Readme.md'];
const LONGEST_SUMMARY = 240;

export function readReadme(root: string, folder: string): Readme | undefined {
  const file = NAMES.map((name) => folder + name).find((name) => findFile(root, name));
  if (file === undefined) return undefined;
  try {
    return readIntroduction(root, file);
  } catch {
    return { file };
  }
}

/** The first sentence of a Markdown file, as plain text. Headings, badges and HTML before it are passed over. */
export function firstSentence(markdown: string): string {
  try {
    const paragraphs = readDocument(markdown).filter(({ type }) =>
      /^(?:paragraph|blockquote)$/.test(type),
    );
    const text = paragraphs.map(plainText).find((words) => /\p{L}/u.test(words)) ?? '';
    return shorten(upToFullStop(text.replace(/\s+/g, ' ').trim()), LONGEST_SUMMARY);
  } catch {
    // Nesting deep enough overflows the lexer's stack.
    return '';
  }
}

function plainText(token: Token): string {
  if (token.type === 'image' || token.type === 'html') return '';
  if ('tokens' in token && token.tokens) return token.tokens.map(plainText).join('');
  return 'text' in token ? token.text : ' ';
}

/** The segmenter ends a sentence at an abbreviation that stands before a capital, so such parts are joined. */
function upToFullStop(text: string): string {
  let sentence = '';
  for (const { segment } of new Intl.Segmenter('en', { granularity: 'sentence' }).segment(text)) {
    sentence += segment;
    if (!/\b(?:e\.g|i\.e|vs|cf|Dr|Mrs?|Ms|St)\. $/.test(sentence)) break;
  }
  return sentence.trimEnd();
}
