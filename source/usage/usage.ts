// What a test file does with its imports, as plain data.

export interface Usage {
  /** The modules that the file mocks, as it names them. */
  mocks: string[];
}
