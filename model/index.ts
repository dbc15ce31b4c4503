export { listProblems, type Place, type Problem, stepOfError } from './problems.js';
export {
  allScenarios,
  type DocumentNode,
  documentOrder,
  type ExampleRows,
  exampleRows,
  inheritedTags,
} from './queries.js';
export type * from './types.js';
