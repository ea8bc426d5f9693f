export { beginElimination, continueElimination } from "./elimination.js";
export { isSymmetric, sumRows } from "./inspect.js";
export { listRows, measureBlocks, partition } from "./layout.js";
export { beginOrdering, continueOrdering } from "./minimum-fill.js";
export { breadthFirst, markRows } from "./search.js";
export { layoutOf, patternOf } from "./shapes.js";
export { substitute } from "./substitute.js";
export { eliminationTree } from "./tree.js";
