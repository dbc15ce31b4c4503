export { type Case, listCases } from './cases.js';
export { mergeResults } from './compare/merge.js';
export { listProblems, type Place, type Problem } from './problems.js';
export { allScenarios, type DocumentNode, documentOrder, inheritedTags } from './queries.js';
export type * from './types.js';
