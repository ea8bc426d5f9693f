import type { Subcommand } from "../command.js";
import { delaunayCommand } from "./delaunay.js";
import { generateCommand } from "./generate.js";
import { infoCommand } from "./info.js";
import { laplacianCommand } from "./laplacian.js";

/** In the order of `--help`. */
export const COMMANDS: readonly Subcommand[] = [
  // What a surface is, then what can be computed on it, then where to get one.
  infoCommand,
  delaunayCommand,
  laplacianCommand,
  generateCommand,
];
