export { readPortalgon } from "./portalgon/read.js";
export { writePortalgon } from "./portalgon/write.js";
