// These modules have no file. `build/generated.js` makes them, for the build and for Vitest.

/** The modules of `html/script/`, bundled. */
declare module 'virtual:page-script' {
  const text: string;
  export default text;
}

/** The files of `html/styles/`, joined. */
declare module 'virtual:page-styles' {
  const text: string;
  export default text;
}

/** A CommonJS module that checks data against `results.schema.json`, as ajv compiled it. */
declare module 'virtual:results-validator' {
  const text: string;
  export default text;
}
