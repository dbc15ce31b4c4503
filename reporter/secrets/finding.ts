import { SECRET_MARK } from '../../model/results.js';

/** A secret in a text. */
export interface Finding {
  start: number;
  end: number;
  /** The secret itself, where the text has it encoded or cut short. */
  secret: string;
  /** Only its place or its shape makes it a secret. The others were named by the user or the environment. */
  isInferred: boolean;
}

/** Finds what `markOf` writes. */
export const MARKS = /\[secret(?: \d+)?\]/g;

export function markOf(number: number | undefined): string {
  return number === undefined ? SECRET_MARK : SECRET_MARK.replace(']', ` ${number}]`);
}

/** Placeholders and the passwords of local set-ups. They guard nothing, and are ordinary words in other text. */
const STOCK_WORD =
  /^(?:true|false|yes|no|on|off|null|undefined|none|empty|default|enabled|disabled|required|optional|missing|invalid|expired|denied|granted|failed|string|pass|passwd|password|secret|token|change-?me|example|dummy|placeholder|redacted|test|testing|development|production|staging|local|localhost|admin|root|guest|postgres|postgresql|mysql|mariadb|mongo|mongodb|redis|rabbitmq|\*+)$/i;

/** Up to four words, as in `content-type`, `contentType` or `X-CSRF-Token`. */
const WORDS = /^(?:(?:[A-Z]?[a-z]{1,15}(?![a-z])|[A-Z]{1,15}(?![A-Z]))[-_.:!?]?){1,4}$/;

export function isStockWord(value: string): boolean {
  return STOCK_WORD.test(value);
}

/** True for a value that could be a key or a token wherever it stands. */
export function looksRandom(value: string): boolean {
  return value.length >= 8 && !/\s/.test(value) && !WORDS.test(value);
}

/** True for a value that no ordinary text has, unlike an order number or an e-mail address. */
export function looksLikeToken(value: string): boolean {
  return value.length >= 12 && !/[\s@]/.test(value) && /[a-z]\d|\d[a-z]/i.test(value);
}
