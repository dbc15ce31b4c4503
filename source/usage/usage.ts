// What a test file does with its imports, as plain data. Only the resolver can tell which of them are the product's.

export interface Usage {
  imports: Import[];
  /** The modules that the file mocks, as it names them. */
  mocks: string[];
  /** Outside its tests and hooks, the file mocks, stubs or loads something for its effect. */
  isPrepared: boolean;
  /** The names of the imports that the file spies on. */
  spies: string[];
  /** Every use of an import, in source order. */
  references: (Use & { start: number })[];
  /** The end of each statement outside the tests that may change something before they run, by its start. */
  effects: Map<number, number>;
  /** By the offset of the test's function. */
  tests: Map<number, TestUsage>;
}

/** An imported name, with the properties that follow it, as in `z.coerce.string`. One file has one object for each. */
export interface Import {
  /** Empty for a name of the file's own, in an in-source test. */
  specifier: string;
  path: string[];
  /** The file writes the name after a dot, as a property of a namespace or of another import. */
  isDotted: boolean;
}

export interface Use {
  import: Import;
  /** The import is called, constructed, extended or rendered, and not only passed on. */
  isCalled: boolean;
  /** The import is called for what it does, and its value is dropped. */
  isEffect: boolean;
}

export interface TestUsage {
  /** The uses in the test, and in the variables and functions that it refers to. */
  uses: Use[];
  /** Where the values that the test checks come from. */
  heads: Head[];
  /** The properties that the same code reads. */
  properties: string[];
  /** The methods that the test's own body calls, each with the imports that its object was made from. */
  methods: { name: string; of: Import[] }[];
  assertions: Assertion[];
}

/** The import at the start of a chain such as `parse(text).host`. */
export interface Head {
  import: Import;
  /** The value is what the import returned, and not what a method of that returned. An instance's own methods count as the class. */
  isDirect: boolean;
}

/** An assertion that runs whenever its test passes, and that depends on no earlier statement. */
export interface Assertion {
  call: Part[];
  outcome: Part[];
}

/** A piece of code: text, an import whose name is not known yet, or a cell of the test's row. */
export type Part = string | Import | Cell;

export interface Cell {
  /** As the code refers to it, such as `input`, `row` or `table[key]`. */
  cell: string;
  /** The keys that follow that, as in `row.input[0]`. */
  keys: string[];
  /** An operator or a dot stands beside the cell, so that its text may need brackets. */
  isOperand: boolean;
  /** Other code reads the cell too. An object would then be shared, and copies of its text would not be. */
  isShared: boolean;
}
