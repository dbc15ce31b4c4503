import * as parser from '@cucumber/gherkin';
import { type ParsedFeature, parseGherkin } from '../../syntax/gherkin/parse.js';

export function parseStory(text: string, firstLine: number): ParsedFeature[] {
  return parseGherkin(parser, text, 'story', firstLine);
}
