import type { Subcommand } from "../command.js";
import { delaunayCommand } from "./delaunay.js";

/** In the order of `--help`. */
export const COMMANDS: readonly Subcommand[] = [
  // What a surface is, then what can be computed on it, then where to get one.
  delaunayCommand,
];
