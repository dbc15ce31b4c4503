// Stands in for the package `regexp-match-indices`. Every runtime that we support has the `d` flag.
export default function exec(regexp, text) {
  return new RegExp(regexp, `${regexp.flags.replace('d', '')}d`).exec(text);
}
