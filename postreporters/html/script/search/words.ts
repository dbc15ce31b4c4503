// Cuts text into the words that are searched. A page and a question go through the same steps.

const WORD = /[\p{L}\p{M}\p{N}_$]+/gu;
/** These scripts have no spaces between their words. */
const UNSPACED = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー]+)/u;
const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{N}+/gu;
const OF_A_QUESTION =
  /^(?:a|an|the|how|what|when|why|which|do|doe|i|is|are|can|to|of|in|on|for|with|from|into|by|and|or|if|it|my|happen|should)$/;

/** The same for a word and its plural, and for most of a verb's forms. */
export function stemOf(word: string): string {
  return word
    .toLowerCase()
    .replace(/(?<=..)ies$/, 'y')
    .replace(/(?<=..[^s])s$/, '')
    .replace(/(?<=....)(?:ing|ed|e)$/, '');
}

/** A name such as `lateFee` gives its parts too, and unspaced text gives each character and each pair of them. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (const whole of new Set(text.match(WORD))) {
    if (/^.[a-z]*$/.test(whole)) words.push(whole);
    else
      for (const [index, run] of whole.split(UNSPACED).entries()) {
        const parts =
          index % 2
            ? [...run].flatMap((each, at, all) => [each, each + (all[at + 1] ?? '')])
            : [run, ...(run.match(PART) ?? [])];
        words.push(...new Set(parts.filter(Boolean)));
      }
  }
  return words;
}

/** The stems of a search, without the words that only make it a question. */
export function termsOf(query: string): string[] {
  const stems = [...new Set(splitWords(query).map(stemOf))];
  const telling = stems.filter((stem) => !OF_A_QUESTION.test(stem));
  return telling.length > 0 ? telling : stems;
}

/** A title as a reader may paste it: from the source, with its backticks, or from a log, in quotes. */
export function plainTitle(title: string): string {
  return title.replaceAll('`', '').replace(/\s+/g, ' ').trim();
}

export function withoutQuotes(query: string): string {
  return query.replace(/^["'“‘](.+)["'”’]$/, '$1');
}
