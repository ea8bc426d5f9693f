import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { PortalgonError } from "@portalgon/geometry";
import { readSurface } from "@portalgon/io";
import { fixtureBytes } from "../../../test/support/fixtures.js";
import * as sample from "./samples.js";

const FILES = {
  "a.obj": sample.OBJ,
  "a.off": sample.OFF,
  "a.ply": sample.PLY,
  "binary.ply": sample.binaryPly(false),
  "a.stl": sample.STL,
  "binary.stl": sample.binaryStl("solid"),
  "a.gltf": sample.gltfJson({ nodes: [{ mesh: 0, scale: [1, 2, 3], rotation: [0, 0, 0, 1] }] }),
  "a.glb": sample.glb(),
  "a.json": fixtureBytes("folded-sides.json"),
  "flatsurf.txt":
    "FlatTriangulationCombinatorial(vertices = (1, -3, 2, -1, 3, -2), faces = (1, 2, 3)(-1, -2, -3)) " +
    "with vectors {1: (2, 0), 2: (1/2, (a ~ 1.4142136)), 3: (-5/2, (-a ~ -1.4142136))}",
  "origami.txt": "r=(1,2)(3) u=(1,3)",
};

const ABSURD = ["0", "-1", "2147483647", "4294967296", "99999999999999999999", "1e308", "1e-320"];
const place = fc.nat();

/** Each takes a file as a string of bytes. */
const damage = fc.oneof(
  place.map((at) => (text) => text.slice(0, at % (text.length + 1))),
  fc.tuple(place, fc.nat(255)).map(([at, byte]) => (text) => {
    const i = at % (text.length + 1);
    return text.slice(0, i) + String.fromCharCode(byte) + text.slice(i + 1);
  }),
  fc
    .tuple(place, fc.constantFrom("\xff\xff\xff\xff", "\xff\xff\xff\x7f"))
    .map(([at, word]) => (text) => {
      const i = at % (text.length + 1);
      return text.slice(0, i) + word + text.slice(i + 4);
    }),
  fc.tuple(place, fc.constantFrom(...ABSURD)).map(([at, number]) => (text) => {
    let left = at % (text.match(/\d+/g)?.length ?? 1);
    return text.replace(/\d+/g, (old) => (left-- === 0 ? number : old));
  }),
);

describe("a damaged file gives finite cells or a typed error:", () => {
  it.each(Object.entries(FILES))("%s", async (name, file) => {
    const outcomes = new Set();
    const check = async (harms) => {
      const text = harms.reduce((bytes, harm) => harm(bytes), Buffer.from(file).toString("latin1"));
      let lengths = [];
      try {
        const surface = await readSurface(Buffer.from(text, "latin1"), { name });
        lengths = delaunay(surface).cells.flatMap((cell) => cell.lengths);
      } catch (error) {
        if (!(error instanceof PortalgonError) || error.code === "precision") throw error;
      }
      outcomes.add(lengths.length > 0);
      expect(lengths.filter((x) => !(x > 0 && x < Infinity))).toEqual([]);
    };
    const harms = fc.noBias(fc.array(damage, { minLength: 1, maxLength: 2 }));
    await fc.assert(fc.asyncProperty(harms, check), {
      seed: 1,
      numRuns: 150,
    });
    expect(outcomes.size).toBe(2);
  });
});
