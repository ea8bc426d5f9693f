export { MASS_TYPES } from "./mass.js";
