import { isAgent } from 'std-env';
import { oneOf, optionError } from '../../helpers/option-error.js';

const DETAIL_FLAGS = ['spec', 'list', 'summary', 'headers', 'auto', 'minimal', 'silent'] as const;

export type DetailFlag = (typeof DETAIL_FLAGS)[number];

export function readDetailLevel(
  detailLevel: unknown = isAgent ? 'minimal' : 'spec+summary+headers',
): Set<DetailFlag> {
  const words = typeof detailLevel === 'string' ? detailLevel.split('+') : [''];
  const flags = words.map((word) =>
    DETAIL_FLAGS.find((flag) => flag === word.trim().toLowerCase()),
  );
  if (flags.every((flag) => flag !== undefined)) return new Set(flags);
  throw optionError('detailLevel', detailLevel, `flags joined by "+", each ${oneOf(DETAIL_FLAGS)}`);
}
