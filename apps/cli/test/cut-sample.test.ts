import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { portalgon, scratch, summary } from "./cli.js";

/** A rectangle of 4 by 3. */
function sheet() {
  const path = join(scratch(), "sheet.obj");
  writeFileSync(path, "v 0 0 0\nv 4 0 0\nv 4 3 0\nv 0 3 0\nf 1 2 3\nf 1 3 4\n");
  return path;
}

const near = (x) => expect.closeTo(x, 9);

it("cuts a sheet across its diagonal edge, into a file of two pieces", () => {
  const output = join(scratch(), "halves.obj");
  const found = summary(["cut", sheet(), "--along", "v1", "--along", "v3", "-o", output]);
  expect(found).toMatchObject({ length: near(5), componentCount: 2, faceCount: 4, vertexCount: 8 });
  expect(summary(["loops", output, "--no-weld"]).boundaries.map(({ length }) => length)).toEqual([
    near(12),
    near(12),
  ]);
});

it("samples the opposite corner second, and each gets half of the sheet", () => {
  const found = summary(["sample", sheet(), "--count", "2"]);
  expect(found).toMatchObject({ areas: [near(6), near(6)], radius: near(25 / 8) });
});

it.each([
  [["cut", "--along", "v0"], /two points/],
  [["sample", "--count", "1", "--from", "v0", "--from", "v1"], /less than the 2 points/],
])("refuses %j", ([command, ...flags], cause) => {
  const { status, stderr } = portalgon([command, sheet(), ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
