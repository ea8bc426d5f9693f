import { bumpyTorus } from "@portalgon/gallery";
import { doubleTriangulation, loadSource } from "@portalgon/surface/internal/source";
import { DOUBLES, planeOf, toBig } from "@portalgon/surface/internal/triangulation";
import { expect, it } from "vitest";
import { InPlaceLine } from "../src/trace/in-place-line.js";
import { PlaneLine } from "../src/trace/plane-line.js";

const doubles = doubleTriangulation(loadSource(bumpyTorus({ seed: 1 }), {}));

it.each([doubles, toBig(doubles)])(
  "the in-place line agrees with the line on a $kind plane",
  (s) => {
    const plane = planeOf(s);
    for (let triangle = 0; triangle < 20; triangle++) {
      const quick = new InPlaceLine(doubles.twin, doubles.side, doubles.side, new Float64Array());
      const general = new PlaneLine(plane, s, s, []);
      const tangent = (p, surface) => {
        const side = p.side(surface, 3 * triangle);
        return { triangle, point: p.times(side, 0.4), vector: p.times(side, 3, 20) };
      };
      quick.place(tangent(DOUBLES, doubles));
      general.place(tangent(plane, s));
      const [fromQuick, fromGeneral] = [quick, general].map((line) => {
        const seen = [];
        line.turn(1, 0, 2, 0.01);
        for (let step = 0; step < 30; step++) {
          const side = [0, 1, 2].find((i) => line.y(i) < 0 && line.y((i + 1) % 3) > 0);
          line.meetSide(side);
          seen.push(line.triangle, line.gone, line.left, line.tailWeight, line.headWeight);
          line.cross(side);
          if (step === 15) line.reverse(-1);
        }
        return seen;
      });
      expect(fromGeneral).toEqual(fromQuick.map((x) => expect.closeTo(x, 9)));
    }
  },
);
