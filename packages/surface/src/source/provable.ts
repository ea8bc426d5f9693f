import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { abs, checkpoint, length } from "@portalgon/geometry/internal";
import { triangleOf } from "../triangulation/connectivity.js";
import { originOf } from "./origin.js";
import type { Source } from "./source.js";

// Which inputs a certificate can be about, and how it names one.

/** Equal sides differ by less than this many units once they are on a grid. */
const ROUNDING_OF_LENGTHS = 16n;

/** Refuses edits, and glued sides that are not exactly equal, naming a pair that differ. */
export function checkProvable(source: Source, monitor: Monitor): void {
  const { solver, flatVertices } = originOf(source);
  if (solver && flatVertices === "edited") {
    const cause = "a proof starts from the input, so it does not cover a prepared surface's edits";
    throw new PortalgonError("unsupported", cause);
  }
  if (source.kind === "mesh" || source.fit === "exact") return;
  const { glued } = source.assembly;
  const nameOf = (h: number): string =>
    `side ${source.sideOf(h)} of polygon ${source.polygonOf(triangleOf(h))}`;
  // Some pair differs, so a fine enough grid shows it.
  for (let bits = 128; ; bits *= 2) {
    const grid = Math.floor(source.extent().logSmallestHeight) - bits;
    const lengthOf = (h: number): bigint => length(source.sides(triangleOf(h), grid)[h % 3]);
    for (const [index, h] of glued.entries()) {
      if (index % 256 === 0) checkpoint(monitor, "comparing glued sides", index, glued.length);
      if (abs(lengthOf(h) - lengthOf(source.twin[h])) < ROUNDING_OF_LENGTHS) continue;
      const cause = `${nameOf(h)} and ${nameOf(source.twin[h])} are equal only up to rounding, and a proof needs glued sides that are exactly equal; write them with fractions, expressions or lengths`;
      throw new PortalgonError("rounding", cause, `gluing ${index}`);
    }
  }
}

/** A hash of the gluing and the coordinates, against mix-ups and not against forgery. */
export function hashOf(source: Source): string {
  let [first, second] = [1, 2];
  const mix = (word: number): void => {
    first = Math.imul(first ^ (first >>> 15) ^ word, 0x2c1b3c6d) + 1;
    second = Math.imul(second ^ (second >>> 13) ^ first ^ word, 0x297a2d39);
  };
  const bytes = new DataView(new ArrayBuffer(8));
  const mixDouble = (x: number): void => {
    // Adding 0 makes −0 and 0 alike.
    bytes.setFloat64(0, x + 0);
    mix(bytes.getInt32(0));
    mix(bytes.getInt32(4));
  };
  source.twin.forEach(mix);
  if (source.kind === "mesh") {
    for (const v of source.label)
      for (let k = 0; k < 3; k++) mixDouble(source.positions[3 * v + k]);
  } else {
    // The odd offset keeps a round height off the step, where platforms might round differently.
    const grid = Math.floor(source.extent().logSmallestHeight - 128.37);
    for (let t = 0; 3 * t < source.twin.length; t++) {
      for (const { x, y } of source.sides(t, grid)) {
        for (const c of [x, y]) mixDouble(Number(c % BigInt(Number.MAX_SAFE_INTEGER)));
      }
    }
    mix(grid);
  }
  return [first, second].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
