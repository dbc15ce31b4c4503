// Tells the code that serves tests from the product.
import type { ProductFile } from '../product/product-file.js';

const SURE =
  /(?:^|\/)(?:_*(?:tests?|specs?|mocks?)_*|e2e)\/|(?:^|[/._-])test[-_]?(?:utils?|helpers?|support|kit)|\.(?:test|spec|mock|stories)\.\w+$|setupTests/i;
const LIKELY =
  /(?:^|[/._-])(?:tests?|spec|mocks?|fixtures?|stubs?|fakes?|stories|testing)[/._-]|(?:^|\/)mock[A-Z][^/]*$/;
const TEST_LIBRARY =
  /^(?:vitest|@vitest\/|@testing-library\/|@vue\/test-utils|supertest|msw|chai|sinon|node:test)/;
const NAME =
  /^(?:mock|fake|stub|(?:create|make|build|get)(?:Mock|Fake|Stub|Test))(?![a-z])|^(?:Mock|Fake|Stub)[A-Z]|(?:Mock|Stub|Fixture)s?$/;
const VAGUE_FILE =
  /(?:^|\/)(?:helpers?|utils?|support|setup|shared|common|factor(?:y|ies))(?:\/index)?\.\w+$/;

/**
 * `path` is from Vitest's root. `isTested` says that the test file stands beside the file and has its name,
 * as that of a product's `openapi-spec.ts` does.
 */
export function isTestSupport(
  path: string,
  names: readonly string[],
  file: ProductFile,
  isTested: boolean,
): boolean {
  const isLikely = LIKELY.test(path) || names.some((name) => NAME.test(name));
  return (
    SURE.test(path) ||
    (isLikely && !isTested) ||
    file.exports().imports.some((specifier) => TEST_LIBRARY.test(specifier))
  );
}

export function mayBeTestSupport(path: string): boolean {
  return VAGUE_FILE.test(path);
}
