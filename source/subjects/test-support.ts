// Tells the code that serves tests from the product.
import type { ProductFile } from '../product/product-file.js';

const FOLDER =
  /(?:^|\/)(?:_*(?:tests?|specs?|mocks?|fixtures?|stubs|fakes)_*|e2e|testing|test[-_]?(?:utils?|helpers?|support|kit))\//i;
const FILE =
  /(?:^|[./_-])(?:tests?|spec|mocks?|fixtures?|stubs?|fakes?|stories|testing)[._-][^/]*$|(?:^|\/)(?:test(?:Utils?|Helpers?)|setupTests|mock[A-Z])[^/]*$/;
const TEST_LIBRARY =
  /^(?:vitest|@vitest\/|@testing-library\/|@vue\/test-utils|supertest|msw|chai|sinon|node:test)/;
const NAME =
  /^(?:mock|fake|stub|(?:create|make|build|get)(?:Mock|Fake|Stub|Test))(?![a-z])|^(?:Mock|Fake|Stub)[A-Z]|(?:Mock|Stub|Fixture)s?$/;
const VAGUE_FILE =
  /(?:^|\/)(?:helpers?|utils?|support|setup|shared|common|factor(?:y|ies))(?:\/index)?\.\w+$/;

/** `path` is from Vitest's root. A file with in-source tests imports no test library, as it takes that from `import.meta`. */
export function isTestSupport(path: string, names: readonly string[], file: ProductFile): boolean {
  return (
    FOLDER.test(path) ||
    FILE.test(path) ||
    names.some((name) => NAME.test(name)) ||
    file.exports().imports.some((specifier) => TEST_LIBRARY.test(specifier))
  );
}

export function mayBeTestSupport(path: string): boolean {
  return VAGUE_FILE.test(path);
}
