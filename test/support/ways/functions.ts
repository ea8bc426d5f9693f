import { CELLS } from "./cells.js";
import { EQUATIONS } from "./equations.js";
import { FLAT } from "./flat.js";
import { OUTPUTS } from "./outputs.js";
import { PATHS } from "./paths.js";

/**
 * `call` runs the function on an input that is written in the way `w`, and `read` takes the answer
 * from its result. `on` keeps a slow function to the surfaces that try it.
 */
export const FUNCTIONS = { ...CELLS, ...PATHS, ...EQUATIONS, ...FLAT, ...OUTPUTS };
