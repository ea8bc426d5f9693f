import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { portalgon, scratch, summary } from "./cli.js";

/** A rectangle of 4 by 3. */
function sheet() {
  const path = join(scratch(), "sheet.obj");
  writeFileSync(path, "v 0 0 0\nv 4 0 0\nv 4 3 0\nv 0 3 0\nf 1 2 3\nf 1 3 4\n");
  return path;
}

function written(args, name) {
  const path = join(scratch(), name);
  summary([...args, "-o", path]);
  return readFileSync(path, "utf8");
}

const near = (list) => list.map((x) => expect.closeTo(x, 12));
const LOOP = ["1,1,0", "3,1,0", "3,2,0", "1,2,0"].flatMap((point) => ["--along", point]);

describe("distance", () => {
  it("measures from a curve, with a sign, paths and offsets", () => {
    const args = ["distance", sheet(), ...LOOP, "--closed", "--signed"];
    const found = summary([...args, "--at", "2,1.25,0", "--isolines", "-0.25,0.5"]);
    expect(found.distances).toEqual(near(Array(4).fill(Math.SQRT2)));
    expect([found.curve.length, found.at[0].distance]).toEqual(near([6, -0.25]));
    expect(found.isolines.map(({ distance }) => distance)).toEqual([-0.25, 0.5]);
    const { distance, path } = summary([...args, "--to", "2,1.75,0"]);
    expect([distance, ...path.segments[0].from]).toEqual(near([-0.25, 2, 2, 0]));
    expect(written([...args, "--isolines", "0.5"], "offsets.svg")).toContain("<svg");
  });

  it("writes all pairs, each once", () => {
    const args = ["distance", sheet(), "--all-pairs", "--radius", "3.5"];
    const numbers = (text, skip) =>
      text
        .trim()
        .split("\n")
        .slice(skip)
        .flatMap((line) => line.split(/[ ,]/).map(Number));
    expect(numbers(written(args, "pairs.csv"), 1)).toEqual(near([0, 3, 3, 1, 2, 3]));
    expect(numbers(written(args, "pairs.mtx"), 2)).toEqual(near([4, 4, 2, 3, 2, 3, 4, 1, 3]));
  });

  it.each([
    [[], /--from/],
    [[...LOOP, "--signed"], /needs --closed/],
    [["--from", "v0", "--isolines", "-1"], /above 0/],
    [["--all-pairs", "--method", "heat"], /exact method/],
  ])("refuses %j", (flags, cause) => {
    const { status, stderr } = portalgon(["distance", sheet(), ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});
