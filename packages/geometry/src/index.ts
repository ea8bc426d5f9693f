export { type ErrorCode, PortalgonError } from "./errors.js";
export type { Monitor, Progress } from "./monitor.js";
