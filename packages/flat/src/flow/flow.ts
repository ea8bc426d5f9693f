import { PortalgonError } from "@portalgon/geometry";
import { checkpoint, explained, watching } from "@portalgon/geometry/internal";
import type { AnySurface, Exact, Side, WithExactNumbers } from "@portalgon/surface";
import { checkBudget, defaultBudget, readDirection } from "../cylinders/cylinders.js";
import type { FlatOptions } from "../exact/directed.js";
import { refuseRounded } from "../exact/load.js";
import { transformed } from "../exact/matrix.js";
import { doubtOfCoefficients, roundingOfDecimals } from "../exact/rounding.js";
import { uniform } from "../exact/triangulation.js";
import { writeNumber } from "../exact/write.js";
import { inRangeOfDoubles, powerOfTwo } from "../numbers.js";
import { type Solved, solveInput } from "../tessellation.js";
import { findPieces, type Piece } from "./pieces.js";
import type { Flow, FlowComponent } from "./result.js";
import { exchangeOf, FlowWriter, ringOf } from "./writer.js";

export interface FlowOptions extends FlatOptions {
  /** Any nonzero vector. */
  readonly direction: readonly Exact[];
  /** The surface is stretched across the direction by up to 10^budget. The default is as in `cylinders`. */
  readonly budget?: number;
}

function flowOf({ flat, outlines }: Solved, options: WithExactNumbers<FlowOptions>): Flow {
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  const along = readDirection(options.direction, flat);
  const { x, y } = along;
  const rounding = roundingOfDecimals([x, y]);
  if (rounding && options.tolerance !== 0) {
    const cause = `the flow depends on its every digit, and it looks rounded, to ${rounding.digits} digits; write it exactly, as in "sqrt(2)/2", or give tolerance 0 if it is exact`;
    throw new PortalgonError("rounding", cause, "direction");
  }
  const level = explained("", "direction", () => transformed(flat, [x, y, y.neg(), x]));
  const budget = checkBudget(options.budget ?? defaultBudget(level, along));
  const { stretched, bits, pieces } = findPieces(level, Math.ceil(budget * Math.log2(10)), monitor);
  const shrink = powerOfTwo(-bits);
  const side = uniform(stretched.side.map((v) => ({ x: v.x, y: v.y.mul(shrink) })));
  const s = { ...stretched, side };

  const isTranslation = flat.structure === "translation";
  const writer = new FlowWriter(s, along, isTranslation);
  const rings = pieces.filter(({ isCylinder }) => isCylinder).map((piece) => ringOf(s, piece));
  rings.sort((a, b) => a.circumference.compare(b.circumference) || a.height.compare(b.height));
  const minimal = pieces.filter(({ form, recurrence }) => form || recurrence);
  const undecided = pieces.filter((piece) => !piece.isCylinder && !piece.form && !piece.recurrence);
  const component = (piece: Piece, i: number): FlowComponent => {
    checkpoint(monitor, "measuring components", i, pieces.length);
    return writer.component(piece);
  };
  const [all, rest] = [pieces, undecided].map((some) => some.flatMap(({ triangles }) => triangles));
  const [area, undecidedArea] = [writer.areaOf(all), writer.areaOf(rest)];
  const { halfEdge, cell, start } = outlines;
  const sideAt = new Map(
    halfEdge.map((h, i): [number, Side] => [h, [cell[i], i - start[cell[i]]]]),
  );
  const entries = halfEdge.filter((h) => level.side[h].y.sign() < 0);
  return {
    cylinders: rings.map((ring) => writer.cylinder(ring)),
    minimalComponents: minimal
      .map((piece, i) => ({ ...component(piece, i), certificate: writer.certificate(piece) }))
      .sort((a, b) => a.area - b.area),
    undecidedComponents: undecided.map(component),
    connections: writer.connections,
    intervalExchange: isTranslation ? exchangeOf(level, entries, (h) => sideAt.get(h)!) : null,
    saf: writer.saf(all),
    area: inRangeOfDoubles(area.toNumber(), "the area"),
    undecidedArea: rest.length > 0 ? inRangeOfDoubles(undecidedArea.toNumber(), "an area") : 0,
    exact: { area: writeNumber(area), undecidedArea: writeNumber(undecidedArea) },
    budget,
  };
}

/**
 * Splits the straight-line flow on a translation or half-translation surface into cylinders and minimal
 * components, exactly. What the budget leaves is reported as undecided. Rounded input is refused.
 *
 * @example
 * import { flow, origami } from "portalgon";
 *
 * const result = flow(origami("(1,2)", "(1,3)"), { direction: [1, "sqrt(2)"] });
 * console.log(result.minimalComponents.map(({ area }) => area), result.undecidedArea); // [3] 0
 */
export function flow(input: AnySurface, options: WithExactNumbers<FlowOptions>): Flow {
  const { keepFlat, tolerance, onProgress, signal } = options ?? {};
  const solved = solveInput(input, { keepFlat, tolerance, onProgress, signal });
  const { flat } = solved;
  const rounding =
    flat.rounding ?? flat.doubt ?? (tolerance === 0 ? undefined : doubtOfCoefficients(flat));
  if (rounding) refuseRounded("the flow", rounding, flat.rounded);
  return watching({ onProgress, signal }, "exact numbers", () => flowOf(solved, options ?? {}));
}
