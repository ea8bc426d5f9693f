import type { Monitor } from "@portalgon/geometry";
import { type Algebraic, checkpoint } from "@portalgon/geometry/internal";
import type { AnySurface, WithExactNumbers } from "@portalgon/surface";
import { triangleOf } from "@portalgon/surface/internal/triangulation";
import {
  type CellCorners,
  type CellTriangle,
  cellTriangle,
  exactCellCorners,
} from "../cell-corners.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { type CylinderOptions, type Cylinders, decompose } from "./cylinders.js";
import {
  apexOf,
  cylinderThrough,
  type Horizontal,
  isLevel,
  type Transversal,
  transversalAfter,
  transversalAt,
} from "./ring.js";

/**
 * The part of a triangle that one pass of a cylinder covers: where `level`, an affine function
 * given at the triangle's corners, is between 0 and 1.
 */
interface Band {
  readonly triangle: number;
  readonly level: readonly number[];
}

interface Followed extends Horizontal {
  readonly bands: readonly Band[];
}

/** The transversals of the leaf just above the head of h, if it closes within so many crossings. */
function followLeaf(
  s: ExactTriangulation,
  h: number,
  most: number,
  logSlack: number,
): Transversal[] | undefined {
  const transversals = [transversalAt(s, h)];
  while (transversals.length <= most) {
    const apex = apexOf(s, transversals.at(-1)!);
    const transversal = transversalAfter(
      s,
      transversals.at(-1)!,
      apex,
      apex.y.sign() > 0 && !isLevel(apex.y, logSlack),
    );
    transversals.push(transversal);
    if (transversal.h === h && isLevel(transversal.bottom.y, logSlack)) return transversals;
  }
  return undefined;
}

function bandOf(s: ExactTriangulation, transversal: Transversal, height: Algebraic): Band {
  const heights = [transversal.top.y, transversal.bottom.y, apexOf(s, transversal).y];
  const level = [0, 0, 0];
  heights.forEach((y, i) => {
    level[(transversal.h + i) % 3] = y.sign() * 2 ** (y.log2() - height.log2());
  });
  return { triangle: triangleOf(transversal.h), level };
}

/** The horizontal cylinders that cross at most so many edges, triangle by triangle. */
function followCylinders(
  s: ExactTriangulation,
  mostCrossings: number,
  logSlope: number,
  logSlack: number,
  monitor: Monitor,
): Followed[] {
  const cylinders: Followed[] = [];
  // Every cylinder has a vertex on its bottom, and so is reached from some half-edge's head.
  const done = new Uint8Array(s.twin.length);
  for (let h = 0; h < done.length; h++) {
    checkpoint(monitor, "tracing cylinders", h, done.length);
    if (done[h] || isLevel(s.side[h].y, logSlack)) continue;
    const transversals = followLeaf(s, h, mostCrossings, logSlack);
    const cylinder = transversals && cylinderThrough(transversals, logSlope);
    if (!cylinder) continue;
    for (const transversal of transversals) {
      if (isLevel(transversal.bottom.y, logSlack)) done[transversal.h] = 1;
      if (isLevel(transversal.top.y.sub(cylinder.height), logSlack))
        done[s.twin[transversal.h]] = 1;
    }
    const bands = transversals
      .slice(1)
      .map((transversal) => bandOf(s, transversal, cylinder.height));
    cylinders.push({ ...cylinder, bands });
  }
  return cylinders;
}

export interface TracedCylinders {
  readonly decomposition: Cylinders;
  readonly cells: ReturnType<CellCorners["polygons"]>;
  /** By cylinder. Undefined if some cylinder crosses too many edges. */
  readonly bands?: (Band & CellTriangle)[][];
}

/**
 * For pictures: the cylinders as bands in the cells, if none crosses more edges than the budget.
 */
export function traceCylinders(
  input: AnySurface,
  options: WithExactNumbers<CylinderOptions>,
  budgetFor: (triangles: number) => number,
): TracedCylinders {
  const { result: decomposition, solved, level, horizontal, logSlope } = decompose(input, options);
  const corners = exactCellCorners(solved);
  const cells = corners.polygons();
  // On a rounded surface, the vertices of one rim are level only within this.
  const logSlack = logSlope + 2 + (horizontal.at(-1)?.circumference.log2() ?? 0);
  const most = budgetFor(level.twin.length / 3);
  const followed = followCylinders(level, most, logSlope, logSlack, options);
  const bands: TracedCylinders["bands"] = [];
  for (const { circumference, height } of horizontal) {
    // Cylinders of one size need not be told apart.
    const i = followed.findIndex(
      (c) =>
        isLevel(c.circumference.sub(circumference), logSlack) &&
        isLevel(c.height.sub(height), logSlack),
    );
    if (i < 0) return { decomposition, cells };
    const [own] = followed.splice(i, 1);
    bands.push(own.bands.map((band) => ({ ...band, ...cellTriangle(corners, band.triangle) })));
  }
  return { decomposition, cells, bands };
}
