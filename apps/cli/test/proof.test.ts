import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { portalgon, readJson, scratch, summary } from "./cli.js";

const TORUS = "examples/wound-torus.json";

it("verifies what certify wrote, and says no to it once it is cut or damaged", () => {
  const path = join(scratch(), "certificate.json");
  expect(summary(["certify", TORUS, "-o", path])).toMatchObject({ twists: 1 });
  const { valid, lengths, ties } = summary(["verify", TORUS, path]);
  expect([valid, ties, lengths.length]).toEqual([true, 0, 3]);
  expect(lengths.some(([low, high]) => low <= 1 && 1 <= high)).toBe(true);
  for (const [contents, reason] of [
    [JSON.stringify({ ...readJson(path), moves: [] }), /half-edge \d: .* not Delaunay/],
    [Uint8Array.of(0, 255, 0, 7), /not JSON/],
  ]) {
    writeFileSync(path, contents);
    expect(portalgon(["verify", TORUS, path])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(reason),
    });
  }
});

it("proves cells, and refuses rounded gluings", () => {
  const { stdout } = portalgon(["delaunay", "examples/house.obj", "--prove"]);
  expect(stdout).toMatch(/proved +yes.*\nleft to the tolerance +flat vertices removed: 0/);
  const rounded = { polygons: [[[0, 0], [1, 0], [1, 1.000000000001], [0, 1]]], gluings: [[[0, 0], [0, 2]], [[0, 1], [0, 3]]] }; // prettier-ignore
  for (const flags of [[], ["--keep-directions"]]) {
    const run = portalgon(["delaunay", "-", "--prove", ...flags], {
      input: JSON.stringify(rounded),
    });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/side \d of polygon 0/) });
  }
});
