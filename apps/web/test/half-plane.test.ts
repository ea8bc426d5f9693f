import * as P from "portalgon";
import { expect, it } from "vitest";
import { HalfPlane } from "../src/worker/half-plane.js";

/** The lengths of the shortest saddle connections at area 1, which the group does not change. */
function spectrumOf(surface, matrix) {
  const image = P.transform(surface, matrix, { tolerance: 0 });
  const unit = Math.sqrt(P.describe(image).area);
  const lengths = [];
  for (const { length } of P.eachSaddleConnection(image, { tolerance: 0 })) {
    if (lengths.push(length / unit) === 6) return lengths;
  }
}

it.each([
  ["the golden L", () => P.goldenL({ exact: true })],
  ["an origami of many tiles", () => P.origami("(1,2,3,4,5)", "(1,6,7)")],
  ["a stretched origami", () => P.transform(P.origami("(1,2)", "(1,3)"), [1, 0, 0, 5000])],
])("a point and its equivalent in the domain are the same surface: %s", (_, make) => {
  const surface = make();
  const plane = new HalfPlane(P.veechGroup(surface).domain, surface.field);
  for (let k = 1; k <= 6; k++) {
    const point = [9 * Math.sin(k * k), 2 * 0.4 ** k];
    const inside = plane.reduced(point);
    expect(inside).not.toEqual(point);
    const [matrix, other] = [point, inside].map((at) => plane.matrixAt(at, 1e-9));
    const back = plane.pointOf(matrix.map((entry) => P.exactNumber(entry)));
    expect(back).toEqual(point.map((n) => expect.closeTo(n, 7)));
    const expected = spectrumOf(surface, matrix).map((length) => expect.closeTo(length, 4));
    expect(spectrumOf(surface, other)).toEqual(expected);
  }
});

it("a click gives a matrix of determinant exactly 1", () => {
  const surface = P.origami("(1,2)", "(1,3)");
  const plane = new HalfPlane(P.veechGroup(surface).domain, surface.field);
  const [a, b, c, d] = plane.matrixAt([0.405, 0.88], 0.01).map((entry) => P.exactNumber(entry));
  expect(String(a.mul(d).sub(b.mul(c)))).toBe("1");
});
