import { expect, it } from "vitest";
import { doublePredicates } from "@portalgon/geometry/internal";

it.each([-1000, -500, -270, -200, 0, 195, 260, 1000])(
  "tells one bit apart at scale 2^%i",
  (power) => {
    for (const nudge of [-1, 0, 1]) {
      const signsOf = (xy) => doublePredicates(xy.map((x) => x * 2 ** power));
      const near = 4 + nudge * 2 ** -50;
      expect(Math.sign(signsOf([1, 1, 2, 2, 4, near]).orient(0, 1, 2)) + 0).toBe(nudge);
      expect(Math.sign(signsOf([5, 0, 0, 5, -4, -3, 3, near]).inCircle(0, 1, 2, 3)) + 0).toBe(
        0 - nudge,
      );
    }
  },
);

it("is exact on corners of very different sizes", () => {
  expect(doublePredicates([0, 0, 1e-200, 0, 0, 1e-200, 1e300, 1]).orient(0, 1, 2)).toBeGreaterThan(
    0,
  );
});
