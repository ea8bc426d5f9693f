import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { portalgon, refusal, scratch, summary } from "./cli.js";

const octagon = "examples/exact-octagon.json";

it("writes large entries of an action as strings", () => {
  const twist = ["--matrix", "1,2 + 2*sqrt(2),0,1", "--power", "1e30"];
  const entries = summary(["homology", octagon, ...twist]).action.flat();
  expect(new Set(entries.map((n) => typeof n))).toEqual(new Set(["number", "string"]));
  expect(portalgon(["homology", octagon, ...twist]).stdout).toMatch(/trace\s+4\n/);
});

it("gives the flow, and refuses rounded input", () => {
  expect(summary(["flow", octagon, "--direction", "1,sqrt(3)"])).toMatchObject({
    cylinders: [],
    minimalComponents: [{ exact: { area: "2 + 2*sqrt(2)" } }],
    undecidedArea: 0,
  });
  expect(refusal(["flow", "examples/octagon.json", "--direction", "1,0"])).toContain("rounded");
});

it("gives the stratum by holonomy beside the one that is drawn", () => {
  const path = join(scratch(), "torus.json");
  const polygons = [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 0], [1, 1]]]; // prettier-ignore
  const gluings = [0, 1, 2].map((i) => [0, 1].map((p) => [p, i]));
  writeFileSync(path, JSON.stringify({ polygons, gluings }));
  expect(summary(["info", path])).toMatchObject({
    structure: "half-translation",
    holonomy: { structure: "translation", stratum: [] },
    stratumComponent: null,
  });
  expect(portalgon(["info", path]).stdout).toContain("H(0)");
  expect(summary(["info", octagon]).stratumComponent).toBe("hyperelliptic");
});
