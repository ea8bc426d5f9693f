import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bumpyTorus } from "@portalgon/gallery";
import { streamMesh } from "@portalgon/io";
import { expect, it } from "vitest";
import { signedAreas } from "../../../packages/fields/test/flatten-support.js";
import { scratch, summary } from "./cli.js";

function objTexture(bytes) {
  const rows = (key) =>
    String(bytes)
      .match(RegExp(`(?<=^${key} ).*`, "gm"))
      .flatMap((row) => row.split(" "));
  return [rows("vt").map(Number), rows("f").map((corner) => corner.split("/")[1] - 1)];
}

function glbTexture(bytes) {
  const length = bytes.readUInt32LE(12);
  const { meshes, accessors, bufferViews } = JSON.parse(bytes.subarray(20, 20 + length));
  const read = (index, width) => {
    const { bufferView, byteOffset = 0, count, componentType } = accessors[index];
    const start = 28 + length + (bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
    const Type = { 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array }[componentType];
    return [...new Type(Uint8Array.from(bytes).buffer, start, width * count)];
  };
  const { attributes, indices } = meshes[0].primitives[0];
  return [read(attributes.TEXCOORD_0, 2).map((x, i) => (i % 2 ? 1 - x : x)), read(indices, 1)];
}

it.each([
  ["obj", objTexture],
  ["glb", glbTexture],
])("flatten writes %s with no face turned over, within the unit square", (format, textureOf) => {
  const folder = scratch();
  const [input, output] = [join(folder, "in.ply"), join(folder, `out.${format}`)];
  writeFileSync(input, Buffer.concat([...streamMesh(bumpyTorus({ faces: 100 }), "ply")]));
  const { faceCount } = summary(["flatten", input, "--max-area", "0.2", "--fit", "-o", output]);
  const [uv, indices] = textureOf(readFileSync(output));
  expect(signedAreas(uv, indices).filter((area) => area > 0).length).toBe(faceCount);
  expect([Math.min(...uv), Math.max(...uv)]).toEqual([expect.closeTo(0, 4), expect.closeTo(1, 4)]);
});

it("flatten writes a pattern in the unit that it is told", () => {
  const path = join(scratch(), "house.svg");
  const flags = ["--cone", "v0", "--unit", "cm", "-o", path];
  const { width, cones } = summary(["flatten", "examples/house.obj", ...flags]);
  expect(cones).toEqual([0]);
  const onPaper = Number(/width="([\d.]+)mm"/.exec(readFileSync(path, "utf8"))[1]);
  // A margin of a fiftieth lies on each side.
  expect(onPaper).toBeCloseTo(10 * 1.04 * width, 4);
});
