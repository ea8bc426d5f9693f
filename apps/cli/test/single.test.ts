import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch, summary } from "./cli.js";

it.each([
  ["overlay", "-o"],
  ["distance", "--from v0 -o"],
  ["logmap", "--from v0 --radius 0.5 --decal"],
])("%s writes PLY in doubles, or with --single in single floats", (command, flags) => {
  const path = join(scratch(), "out.ply");
  const typesWith = (...more) => {
    summary([command, "examples/house.obj", ...flags.split(" "), path, ...more]);
    return new Set(readFileSync(path, "latin1").match(/(?<=property )(float|double)/g));
  };
  expect(typesWith()).toEqual(new Set(["double"]));
  expect(typesWith("--single")).toEqual(new Set(["float"]));
});
