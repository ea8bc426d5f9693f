export type { Coefficients } from "./algebraic/coefficients.js";
export type { FieldDefinition } from "./algebraic/expression.js";
export { type ErrorCode, PortalgonError } from "./errors.js";
export {
  exactNumber,
  type ExactNumber,
  type ExactNumberOptions,
  type ExactOperand,
} from "./exact-number.js";
export { type Monitor, type Progress, timeLimit } from "./monitor.js";
