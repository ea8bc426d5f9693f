import type { Subcommand } from "../command.js";
import { delaunayCommand } from "./delaunay.js";
import { distanceCommand } from "./distance.js";
import { drawCommand } from "./draw.js";
import { generateCommand } from "./generate.js";
import { infoCommand } from "./info.js";
import { isometricCommand } from "./isometric.js";
import { laplacianCommand } from "./laplacian.js";
import { symmetriesCommand } from "./symmetries.js";
import { untangleCommand } from "./untangle.js";
import { voronoiCommand } from "./voronoi.js";

/** In the order of `--help`. */
export const COMMANDS: readonly Subcommand[] = [
  // What a surface is, then what can be computed on it, then where to get one.
  infoCommand,
  delaunayCommand,
  voronoiCommand,
  distanceCommand,
  isometricCommand,
  symmetriesCommand,
  untangleCommand,
  laplacianCommand,
  drawCommand,
  generateCommand,
];
