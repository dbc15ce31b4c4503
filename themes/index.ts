export { themes } from './built-in.js';
export type * from './types.js';
