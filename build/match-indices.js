// Stands in for the package `regexp-match-indices`. Every runtime that we support has the `d` flag.
const withIndices = new WeakMap();

export default function exec(regexp, text) {
  // Most patterns do not match, and find that out faster without indices.
  if (!regexp.test(text)) return null;
  if (!withIndices.has(regexp))
    withIndices.set(regexp, new RegExp(regexp, `${regexp.flags.replace('d', '')}d`));
  return withIndices.get(regexp).exec(text);
}
