import jsTokens from 'js-tokens';
import { remembering } from '../../helpers/memo.js';
import { escapeText } from './elements.js';

const KEYWORDS = new Set(
  `as async await break case catch class const continue default delete do else enum export extends finally for
  function if import in instanceof interface let new of return satisfies static switch throw try type typeof var
  void while yield`.split(/\s+/),
);
const CONSTANTS = new Set(['true', 'false', 'null', 'undefined', 'NaN', 'Infinity', 'this']);

const CLASSES = new Map(
  Object.entries({
    StringLiteral: 's',
    JSXString: 's',
    NoSubstitutionTemplate: 's',
    TemplateHead: 's',
    TemplateMiddle: 's',
    TemplateTail: 's',
    RegularExpressionLiteral: 's',
    NumericLiteral: 'n',
    SingleLineComment: 'c',
    MultiLineComment: 'c',
  }),
);

/** Code as HTML. The class names are one letter long, as a page has tens of thousands of them. */
export const highlight = remembering(colour);

function colour(code: string, language: string): string {
  const parts: string[] = [];
  let plainStart = 0;
  let offset = 0;
  let previous = '';
  for (const { type, value } of jsTokens(code, { jsx: language !== 'ts' })) {
    const name = type === 'IdentifierName' ? classOfWord(value, previous) : CLASSES.get(type);
    previous = value;
    if (name) {
      const plain = escapeText(code.slice(plainStart, offset));
      parts.push(plain, `<span class="${name}">`, escapeText(value), '</span>');
      plainStart = offset + value.length;
    }
    offset += value.length;
  }
  parts.push(escapeText(code.slice(plainStart)));
  return parts.join('');
}

function classOfWord(word: string, previous: string): string | undefined {
  if (previous === '.' || previous === '?.') return undefined;
  if (KEYWORDS.has(word)) return 'k';
  return CONSTANTS.has(word) ? 'n' : undefined;
}
