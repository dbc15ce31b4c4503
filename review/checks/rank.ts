// Says whether one pattern accepts more than another did.
import { keyOfPattern, LEVELS, type Pattern } from './patterns.js';

/** `changed` is also the answer where two patterns cannot be ranked. */
export type Rank = 'kept' | 'changed' | 'looser';

export function worstOf(ranks: readonly Rank[]): Rank {
  return ranks.includes('looser') ? 'looser' : ranks.includes('changed') ? 'changed' : 'kept';
}

/** `kept` is for the same pattern, and for a stricter one. */
export function rank(before: Pattern, after: Pattern): Rank {
  if (keyOfPattern(before) === keyOfPattern(after)) return 'kept';
  if (contradicts(before, after) || contradicts(after, before)) return 'changed';
  if (before.family !== after.family || before.family === 'other')
    return rankFamilies(before, after);
  if (after.level < before.level) return 'looser';
  const areAlike = before.kind === after.kind || (before.kind === 'has' && after.kind === 'equals');
  if (!areAlike) return after.level > before.level ? 'kept' : 'changed';
  return worstOf([rankValues(before, after), rankStrictness(before, after)]);
}

/** True if `weak` now asks for the opposite, as `toBeDefined()` does after `toBeUndefined()`. */
function contradicts({ family, kind, text, value }: Pattern, weak: Pattern): boolean {
  if (weak.kind === 'not') return weak.text === `${kind} ${text}`;
  if (weak.kind === 'returns') return family === 'throws';
  if (kind === 'times') return text === '0' && weak.kind === 'present';
  if (kind === 'falsy') return weak.kind !== 'equals' && weak.level > LEVELS.defined;
  if (kind !== 'equals' || !value || !(value.literal || value.entries || value.items)) return false;
  const known = value.literal ? value.literal.value : value;
  const refuses: Record<string, boolean> = {
    truthy: !known,
    falsy: Boolean(known),
    present: known === undefined || known === null,
    defined: known === undefined,
  };
  return weak.family === family && refuses[weak.kind] === true;
}

/** Whatever a matcher was, one that only asks for some value, or only for a type, says less. */
function rankFamilies(before: Pattern, after: Pattern): Rank {
  const saysNothing = ({ family, level, kind }: Pattern): boolean =>
    family === 'value' && level <= LEVELS.present && kind !== 'not';
  if (saysNothing(before) && after.family !== 'type')
    return after.family === 'throws' ? 'changed' : 'kept';
  const isOnlyType = after.family === 'type' && before.family === 'value';
  return (saysNothing(after) && before.family !== 'throws') || isOnlyType ? 'looser' : 'changed';
}

function rankValues(before: Pattern, after: Pattern): Rank {
  if (before.text === after.text && before.kind === after.kind) return 'kept';
  if (before.parts && after.parts) return rankParts(before.kind, before.parts, after.parts);
  const [was, is] = [before.value?.literal?.value, after.value?.literal?.value];
  if (before.kind === 'contains' && typeof was === 'string' && typeof is === 'string')
    return was.includes(is) ? 'looser' : is.includes(was) ? 'kept' : 'changed';
  if (before.kind === 'matches') {
    const [source = '', later = ''] = [before, after].map(({ text }) =>
      text.slice(1, text.lastIndexOf('/')),
    );
    const isPart = source !== later && source.includes(later) && !source.includes('|');
    if (isPart || later.startsWith(`${source}|`)) return 'looser';
  }
  if (/^(?:above|below)$/.test(before.kind) && typeof was === 'number' && typeof is === 'number')
    return is < was === (before.kind === 'above') ? 'looser' : 'kept';
  return before.text === after.text ? 'kept' : 'changed';
}

function rankParts(
  kind: string,
  before: ReadonlyMap<string, Pattern>,
  after: ReadonlyMap<string, Pattern>,
): Rank {
  const shared = [...before].flatMap(([key, part]) => {
    const later = after.get(key);
    return later ? rank(part, later) : [];
  });
  const [hasLost, hasGained] = [before.size > shared.length, after.size > shared.length];
  if (!hasLost && !hasGained) return worstOf(shared);
  // An exact object with other keys is another value, and accepts no more than before.
  const isOpen = /^(?:has|holds|among)$/.test(kind);
  if (!isOpen || hasLost === hasGained) return worstOf([...shared, 'changed']);
  return worstOf([...shared, hasLost === (kind !== 'among') ? 'looser' : 'kept']);
}

function rankStrictness(before: Pattern, after: Pattern): Rank {
  const [was = 0, is = 0] = [before.strictness, after.strictness];
  if (is >= was || before.kind !== after.kind) return 'kept';
  if (/^(?:above|below)$/.test(before.kind)) return before.text === after.text ? 'looser' : 'kept';
  if (before.kind !== 'equals' || is === 0) return Number.isNaN(was + is) ? 'changed' : 'looser';
  // `toBe` and `toEqual` differ only for objects, and this value may be none.
  const isObject = after.parts !== undefined || after.text.startsWith('new ');
  return before.text !== after.text ? 'kept' : isObject ? 'looser' : 'changed';
}
