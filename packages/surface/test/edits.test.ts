import { describe, expect, it } from "vitest";
import { paperTorus, platonic } from "@portalgon/gallery";
import { flipDoubles } from "../src/triangulation/double.js";
import {
  bestTwist,
  canFlip,
  flip,
  replaceRing,
  twisted,
  unfoldRing,
} from "@portalgon/surface/internal/edits";
import {
  bigTriangulation,
  doubleTriangulation,
  loadSource,
} from "@portalgon/surface/internal/source";
import { sideLengths } from "@portalgon/surface/internal/triangulation";
import { polygon } from "../../../test/support/shapes.js";

const onGrid = (surface) => bigTriangulation(loadSource(surface), 400, 200);
const close = (numbers) => Array.from(numbers, (x) => expect.closeTo(x, 12));

describe("a flip", () => {
  it("gives the same lengths and gluing in doubles as in BigInt", () => {
    const source = loadSource(platonic("icosahedron"));
    const [doubles, big] = [doubleTriangulation(source), bigTriangulation(source, 200, 100)];
    for (let h = 0; h < 60; h += 7) {
      if (!canFlip(big, h)) continue;
      flip(big, h);
      flipDoubles(doubles, h);
    }
    expect([...sideLengths(big)]).toContainEqual(expect.closeTo(Math.sqrt(3), 12));
    expect([...sideLengths(doubles)]).toEqual(close(sideLengths(big)));
    expect([doubles.twin, doubles.label]).toEqual([big.twin, big.label]);
  });

  it("is not offered on the boundary, or across a reflex or straight corner", () => {
    for (const y of [0, 1]) {
      const dart = onGrid({ polygons: [polygon(-1, 0, 0, y, 1, 0, 0, 3)], gluings: [] });
      expect([...dart.twin.keys()].filter((h) => canFlip(dart, h))).toEqual([]);
    }
  });
});

it("the best twist of T_x's ring has about x turns, and leaves short transversals", () => {
  const s = onGrid(paperTorus(`1${"0".repeat(30)}.25`));
  const lengths = sideLengths(s);
  const first = lengths.findIndex((x) => x > 2);
  const second = [3, 4, 5].find((h) => lengths[h] > 2 && h !== s.twin[first]);
  const ring = unfoldRing(s, [first, second]);
  const twist = bestTwist(ring);
  expect(twist.turns).toBe(10n ** 30n);
  replaceRing(s, ring, twisted(ring.strip, twist.motion));
  const expected = [1, Math.hypot(0.25, 2), Math.hypot(0.75, 2)];
  expect([...sideLengths(s).subarray(0, 3).sort()]).toEqual(close(expected));
});
