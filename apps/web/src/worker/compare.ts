import { isometric, type Tessellation } from "@portalgon/delaunay";
import { drawResult, nets, type Scene } from "@portalgon/draw";
import { PortalgonError } from "@portalgon/geometry";
import type { Choice } from "../state.js";
import type { Pair } from "./explore.js";
import { factsOfCells, factsOfInput, remarksOn } from "./facts.js";
import { monitor } from "./monitor.js";
import { Blame, load, type Surface } from "./surfaces.js";

/** Nets of more triangles take long and show little. */
const MOST_DRAWN = 20_000;
const LAYOUT = { ...monitor, aspect: 1.8 };

export interface ComparedSurface {
  readonly facts: Pair<string>;
  readonly remarks: readonly string[];
  /** Absent for a surface too large to draw. */
  readonly scenes?: Pair<Scene>;
}

export interface Comparison {
  readonly isometric: boolean;
  readonly reason: string;
  readonly sides: readonly ComparedSurface[];
}

function sideOf(surface: Surface, tessellation: Tessellation, colors: Int32Array): ComparedSurface {
  const facts = [factsOfInput(surface), factsOfCells(tessellation)] as const;
  const remarks = remarksOn(surface);
  if (surface.description.triangles > MOST_DRAWN) return { facts, remarks };
  const input = nets(surface.input, LAYOUT).scene();
  return { facts, remarks, scenes: [input, drawResult(tessellation, { ...LAYOUT, colors })] };
}

export async function compare(request: {
  readonly choices: readonly [Choice, Choice];
  readonly oriented: boolean;
}): Promise<Comparison> {
  const surfaces = [await load(request.choices[0], 0), await load(request.choices[1], 1)];
  const open = surfaces.findIndex(({ description }) => description.boundaries > 0);
  if (open >= 0) {
    const cause = "it has a boundary, and only closed surfaces can be compared";
    throw new Blame(open, new PortalgonError("boundary", cause));
  }
  const { oriented } = request;
  const result = isometric(surfaces[0].input, surfaces[1].input, { ...monitor, oriented });
  const colors = result.tessellations.map(({ cellCount }) => new Int32Array(cellCount).fill(-1));
  (result.isometric ? result.cells : []).forEach(({ first, second }, i) => {
    for (const cell of first) colors[0][cell] = i;
    for (const cell of second) colors[1][cell] = i;
  });
  const sides = surfaces.map((surface, i) => sideOf(surface, result.tessellations[i], colors[i]));
  if (!result.isometric) return { isometric: false, reason: result.reason, sides };
  const map = result.reversesOrientation ? "reverses" : "keeps";
  return {
    isometric: true,
    reason: `each cell goes to one of the same colour, by a map that ${map} orientation`,
    sides,
  };
}
