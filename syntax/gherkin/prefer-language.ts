import type { Parser } from './parse-lines.js';

/** Of the languages whose keywords fit a file equally well, the first is taken. This puts `language` first. */
export function preferLanguage(parser: Parser, language = 'en'): Parser {
  const dialect = parser.dialects[language];
  if (language === 'en' || !dialect) return parser;
  return { ...parser, dialects: { [language]: dialect, ...parser.dialects } };
}
