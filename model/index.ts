export { diffResults } from './diff.js';
export { mergeResults } from './merge.js';
export { listProblems, type Place, type Problem, stepOfError } from './problems.js';
export {
  allScenarios,
  type DocumentNode,
  documentOrder,
  type ExampleRows,
  exampleRows,
  inheritedTags,
} from './queries.js';
export { listRequirements, type Requirement } from './requirements.js';
export type * from './types.js';
