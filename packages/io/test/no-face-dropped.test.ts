import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSurface } from "@portalgon/io";
import { refusal } from "../../../test/support/fixtures.js";
import { gunzip } from "../src/gzip.js";
import * as sample from "./samples.js";

const { binaryPly, binaryStl, FACES, facesOf, join, OBJ, pack, PLY, POINTS, STL, TRIANGLES } =
  sample;
const placed = (faces) => faces.map((face) => face.map((v) => POINTS[v]));

async function read(data, options) {
  const warnings = [];
  const mesh = await readSurface(data, { ...options, onWarning: (text) => warnings.push(text) });
  return { faces: facesOf(mesh), warnings };
}

const replaced = (bytes, old, text) =>
  Buffer.from(bytes.toString("latin1").replace(old, text), "latin1");

describe("a binary STL file", () => {
  const counting = (count) =>
    join(" ".repeat(80), pack(true, "Uint32", count), binaryStl().subarray(84));

  it.each([0, 1, 5])("that counts %d of its 6 facets is read whole, and says so", async (count) => {
    for (const tail of ["", "\r\n"]) {
      expect(await read(join(counting(count), tail), { name: "a.stl" })).toEqual({
        faces: placed(TRIANGLES),
        warnings: [expect.stringContaining(`counts ${count} facets, but the file holds 6`)],
      });
    }
  });

  it.each([
    ["zeros", "\0".repeat(100)],
    ["text", "made by some program".padEnd(50, ".")],
  ])("gains no facet from trailing %s", async (_, tail) => {
    expect(await read(join(binaryStl(), tail))).toEqual({ faces: placed(TRIANGLES), warnings: [] });
  });

  it("names the trailing bytes that are neither facets nor padding", async () => {
    const tail = Array.from({ length: 77 }, (_, i) => 0xf0 + (i % 13));
    expect(await read(join(binaryStl(), Buffer.from(tail)))).toEqual({
      faces: placed(TRIANGLES),
      warnings: [expect.stringContaining("77 bytes")],
    });
  });
});

describe("statements that share a line are all read:", () => {
  const split = (between) => STL.replace("endfacet\n", `endfacet\n${between}`);

  it.each([
    ["two solids", split("endsolid a\nsolid b\n").replaceAll("\n", " ")],
    ["a solid that opens where one ends", split("endsolid a solid b\n")],
    [
      "a solid whose name has a hash",
      STL.replace(/pyramid(\n.*?endfacet)/s, (_, facet) => `#1${facet.replaceAll("\n", " ")}`),
    ],
    ["a name that holds the word solid", split("endsolid a solid part\nsolid b\n")],
  ])("STL with %s", async (_, text) => {
    expect((await read(text)).faces).toEqual(placed(TRIANGLES));
  });

  it.each([
    ["all on one line", OBJ.replaceAll("\n", " ")],
    ["a face after a normal", OBJ.replace("f 1 2 5", "vn 0 0 1 f 1 2 5")],
    ["a face stuck to a normal", OBJ.replace("f 1 2 5", "vn 0 0 1f 1 2 5")],
    ["a face after a material", OBJ.replace("f 1 2 5", "usemtl f f 1 2 5")],
    ["a vertex after a colour", OBJ.replace("\n", " 0.5 0.5 0.5 ")],
    ["a face in a comment, which is none", `${OBJ}s off # f 1 2 3`],
  ])("OBJ with %s", async (_, text) => expect((await read(text)).faces).toEqual(placed(FACES)));
});

describe("a PLY file", () => {
  it.each([true, false])("may have 64-bit integers (little-endian: %s)", async (little) => {
    const header = sample.plyHeader(`binary_${little ? "little" : "big"}_endian`);
    const data = join(
      header.replace("uchar int", "uint64 int64"),
      pack(little, "Float32", ...POINTS.flat()),
      FACES.map((f) => pack(little, "BigInt64", ...[f.length, ...f].map(BigInt))),
    );
    expect((await read(data)).faces).toEqual(placed(FACES));
  });

  it.each([
    ["text", PLY],
    ["binary", binaryPly(true)],
    ["big-endian binary", binaryPly(false)],
  ])("in %s is refused if it counts too few faces", async (_, data) => {
    const low = replaced(Buffer.from(data), "face 5", "face 4");
    await expect(read(low)).rejects.toThrow(refusal("syntax", /holds .*more/));
  });

  it.each(["\n", "\0\0\0\0\0\0\0\0", "\r\nthe end\r\n"])("may end with %j", async (tail) => {
    expect((await read(join(binaryPly(true), tail))).faces).toEqual(placed(FACES));
  });

  it("is not flattened when its third coordinate has another name", async () => {
    const text = PLY.replace("float z", "float height");
    await expect(read(text)).rejects.toThrow(refusal("syntax", /no property z; if "height"/));
  });

  it("lies in the plane when it has only x, y and a colour", async () => {
    const { faces } = await read(PLY.replace("float z", "float red"));
    expect(faces).toEqual(placed(FACES).map((face) => face.map(([x, y]) => [x, y, 0])));
  });

  it("tells of faces that it leaves out", async () => {
    const more = "element quad 1\nproperty list uchar int vertex_indices\nend_header";
    const text = `${PLY.replace("face 5", "face 6").replace("end_header", more)}2 0 1\n4 0 1 2 3\n`;
    expect((await read(text)).warnings).toEqual([
      expect.stringContaining("element quad"),
      expect.stringContaining("fewer than 3 corners: 1"),
    ]);
  });
});

describe("a gzipped file", () => {
  it.each([
    ["OBJ", OBJ, FACES],
    ["PLY", binaryPly(true), FACES],
    ["STL", binaryStl("solid"), TRIANGLES],
    ["GLB", sample.glb(), TRIANGLES],
  ])("is read as the %s that it holds", async (_, data, faces) => {
    expect((await read(gzipSync(data))).faces).toEqual(placed(faces));
  });

  it("goes by the extension before .gz", async () => {
    const bare = gzipSync(sample.OFF.replace("OFF\n", ""));
    expect((await read(bare, { name: "a.OFF.gz" })).faces).toEqual(placed(FACES));
  });

  it("is read to the end of its last member", async () => {
    const data = join(gzipSync(OBJ.slice(0, -8)), gzipSync(OBJ.slice(-8)));
    expect((await read(data)).faces).toEqual(placed(FACES));
  });

  it("is refused if it is cut short", async () => {
    const data = gzipSync(OBJ).subarray(0, -9);
    await expect(read(data)).rejects.toThrow(refusal("syntax", /gzip.*cut short/));
  });

  it("is refused once it unpacks past the limit", () => {
    const data = gzipSync(Buffer.alloc(2 ** 21));
    expect(() => gunzip(data, 2 ** 20, {})).toThrow(refusal("limit", /unpacks to more/));
  });

  it("is not what an STL file is whose header happens to begin like one", async () => {
    const data = binaryStl();
    data.set([0x1f, 0x8b, 8]);
    expect((await read(data, { name: "a.stl" })).faces).toEqual(placed(TRIANGLES));
  });
});
