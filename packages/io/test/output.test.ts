import { colorMap, readSurface, streamCsv, streamMesh, streamPolylines } from "@portalgon/io";
import { Color, SRGBColorSpace, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { describe, expect, it } from "vitest";

const FORMATS = ["ply", "glb", "obj"] as const;
const bytesOf = (chunks) => new Uint8Array(Buffer.concat([...chunks]));
const textOf = (chunks) => [...chunks].join("");

/** The file as three.js sees it: a mesh object. */
async function load(mesh, format, options = {}) {
  const { buffer } = bytesOf(streamMesh(mesh, format, options));
  if (format === "obj") return new OBJLoader().parse(new TextDecoder().decode(buffer)).children[0];
  if (format === "glb") return (await new GLTFLoader().parseAsync(buffer, "")).scene.children[0];
  const loader = new PLYLoader();
  loader.setCustomPropertyNameMapping(mesh.vertexValues ? { _height: ["height"] } : {});
  return { geometry: loader.parse(buffer) };
}

/** An attribute at each corner of each triangle. */
function corners({ geometry }, name) {
  const attribute = geometry.getAttribute(name);
  return Array.from({ length: geometry.index?.count ?? attribute.count }, (_, i) => {
    const v = geometry.index ? geometry.index.getX(i) : i;
    return Array.from({ length: attribute.itemSize }, (_, k) => attribute.getComponent(v, k));
  });
}

/** three.js has linear colours, and cuts those of a PLY file down to bytes again. */
function expectColors(got, bytes) {
  const linear = bytes.flatMap((rgb) =>
    new Color().setRGB(...rgb.map((c) => c / 255), SRGBColorSpace).toArray(),
  );
  const found = corners(got, "color").flat();
  expect(found.length).toBe(linear.length);
  expect(found.filter((c, i) => !(Math.abs(c - linear[i]) < 1 / 255))).toEqual([]);
}

/** A bumpy grid of n by n squares, with numbers that single floats hold. */
function grid(n) {
  const [positions, indices, uv, height] = [[], [], [], []];
  for (let v = 0; v < (n + 1) ** 2; v++) {
    const [x, y] = [v % (n + 1), Math.floor(v / (n + 1))];
    height.push(((7 * v) % 13) / 4);
    positions.push(x, y, height[v]);
    uv.push(x / 8, -y / 4);
    if (x < n && y < n) indices.push(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1);
  }
  return { positions, indices, uv, height };
}
const rowsOf = (table, width, rows) =>
  rows.map((i) => [...table.slice(width * i, width * i + width)]);

describe.each(FORMATS)("three.js reads back %s", (format) => {
  it("with positions, texture coordinates, colours and values, over several chunks", async () => {
    const { positions, indices, uv, height } = grid(50);
    const vertexColors = Array.from(positions, (_, i) => (37 * i) % 256);
    const mesh = { positions, indices, uv, vertexColors, vertexValues: { height } };
    expect([...streamMesh(mesh, format)].length).toBeGreaterThan(3);
    const got = await load(mesh, format, { comment: "é\nend_header\nf 1 2 3\\" });
    const same = (name, table, width) =>
      expect(String(corners(got, name))).toBe(String(rowsOf(table, width, indices)));
    same("position", positions, 3);
    const fromTop = uv.map((x, i) => (i % 2 ? 1 - x : x));
    same("uv", format === "glb" ? fromTop : uv, 2);
    expectColors(got, rowsOf(vertexColors, 3, indices));
    if (format !== "obj") same("_height", height, 1);
  });

  it("with a colour for each face", async () => {
    const { positions, indices } = grid(3);
    const faceColors = colorMap([...new Array(18).keys()]);
    const faceValues = { triangle: new Int32Array(18).map((_, f) => 2 * f) };
    const got = await load({ positions, indices, faceColors, faceValues }, format);
    const faces = indices.map((_, i) => Math.floor(i / 3));
    expect(corners(got, "position")).toEqual(rowsOf(positions, 3, indices));
    expectColors(got, rowsOf(faceColors, 3, faces));
    if (format === "glb") expect(corners(got, "_triangle").flat()).toEqual(faces.map((f) => 2 * f));
  });
});

it.each(["ply", "glb"])(
  "cuts a face that is not convex within its outline, in %s",
  async (format) => {
    const positions = [2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0];
    const got = await load({ positions, faceSizes: [6], faceColors: [9, 99, 199] }, format);
    const points = corners(got, "position");
    const areas = [0, 3, 6, 9].map((i) => {
      const [[ax, ay], [bx, by], [cx, cy]] = points.slice(i);
      return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
    });
    expect(areas.reduce((sum, area) => sum + Math.abs(area), 0)).toBe(3);
    expectColors(got, new Array(12).fill([9, 99, 199]));
  },
);

it.each(["ply", "obj"])(
  "keeps every digit, quadrilaterals and unused vertices in %s",
  async (format) => {
    const positions = [0.1, 1 / 3, 1e-300, Math.PI, 0, 0, 4, 5, 0, -5e-324, 7, 0, 1e300, 8, 8];
    const mesh = { positions, indices: [0, 1, 2, 3, 1, 0, 3], faceSizes: [4, 3] };
    const got = await readSurface(
      bytesOf(streamMesh({ ...mesh, faceValues: { a: [1, 2] } }, format)),
    );
    for (const [key, list] of Object.entries(mesh)) expect([...got[key]]).toEqual(list);
  },
);

it.each([
  [1, 1e12],
  [1e-200, 0],
  [1e200, -3e203],
])("keeps the shape in GLB at scale %s and offset %s", async (scale, offset) => {
  const { positions: unit, indices } = grid(2);
  const positions = unit.map((x) => offset + scale * x);
  const height = [Infinity, -Infinity, 0, 0, 0, 0, 0, 0, 0];
  const got = await load({ positions, indices, vertexValues: { height } }, "glb");
  corners(got, "position").forEach((point, i) => {
    const placed = new Vector3(...point).multiply(got.scale).add(got.position).toArray();
    placed.forEach((x, k) => expect((x - offset) / scale).toBeCloseTo(unit[3 * indices[i] + k], 5));
  });
  expect(corners(got, "_height").flat().every(Number.isFinite)).toBe(true);
});

it("does not read the caller's arrays once it has returned", () => {
  for (const format of FORMATS) {
    const { height, ...mesh } = grid(2);
    const full = { ...mesh, vertexValues: { height }, vertexColors: colorMap(height) };
    const [before, later] = [bytesOf(streamMesh(full, format)), streamMesh(full, format)];
    for (const list of [height, full.vertexColors, ...Object.values(mesh)]) list.fill(0);
    expect(bytesOf(later)).toEqual(before);
  }
});

it.each([
  [{ vertexValues: { a: [1, 2] } }, "vertexValues.a: expected 3 numbers, found 2"],
  [{ vertexValues: { a: [1, NaN, 2] } }, "vertexValues.a[1]: expected a number, found NaN"],
  [{ vertexValues: { "a\nend_header": [1, 2, 3] } }, "must be a letter"],
  [{ vertexValues: { x: [1, 2, 3] } }, "meaning of its own"],
  [{ vertexValues: { a: [1, 2, 3] }, faceValues: { A: [1] } }, "used twice"],
  [{ uv: [0, 0, 0, 0, 0, Infinity] }, "uv[5]: expected a finite number"],
  [{ faceColors: [0.5, 0, 0] }, "faceColors[0]: expected a whole number"],
  [{ indices: [0, 1, 3] }, "there is no vertex 3"],
])("refuses %j before the first chunk", (more, message) => {
  const mesh = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], ...more };
  expect(() => streamMesh(mesh, "ply")).toThrow(message);
});

it("writes CSV with all digits, and headings that stay text", () => {
  const text = textOf(streamCsv({ 'a,"b"': [0.1, Infinity], "=1": Int32Array.of(3, -4) }));
  expect(text).toBe(`"a,""b""",'=1\n0.1,3\nInfinity,-4\n`);
  expect(() => streamCsv({ a: [1], b: [] })).toThrow("columns.b: expected 1 numbers, found 0");
});

it("writes polylines that share points, and leaves out empty ones", () => {
  const positions = [0, 0, 0, 1, 2, 3, 4, 5, 6];
  const text = textOf(
    streamPolylines({ positions, indices: [0, 1, 2, 0, 1], start: [0, 4, 4, 5] }),
  );
  expect(text).toBe("v 0 0 0\nv 1 2 3\nv 4 5 6\nl 1 2 3 1\np 2\n");
  expect(() => streamPolylines({ positions, start: [0, 2, 1] })).toThrow("start[2]");
});

describe("colorMap", () => {
  const colors = (values, options?) => rowsOf(colorMap(values, options), 3, [...values.keys()]);

  it("gets lighter with the value, at any scale, and is grey where that is not finite", () => {
    const steps = [...new Array(41).keys()];
    const ramp = colors([...steps, Infinity, NaN]);
    const light = ramp.map(([r, g, b]) => 0.2 * r + 0.7 * g + 0.1 * b);
    for (const i of steps.slice(1)) expect(light[i]).toBeGreaterThan(light[i - 1]);
    expect(ramp.slice(41).flat()).toEqual(new Array(6).fill(153));
    expect(colors([-1.7e308, 0, 1.7e308])).toEqual([ramp[0], ramp[20], ramp[40]]);
    expect(colors([-5, 50], { range: [0, 1] })).toEqual([ramp[0], ramp[40]]);
    expect(colors([3, 3])).toEqual([ramp[20], ramp[20]]);
  });

  it("is white at 0 if diverging, repeats if cyclic, and has eight categories", () => {
    expect(Math.min(...colors([-1, 0, 9], { map: "diverging" })[1])).toBeGreaterThan(230);
    const [a, b] = colors([1, 1 + 2 * Math.PI], { map: "cyclic" });
    expect(a).toEqual(b);
    expect(
      new Set(colors([...new Array(20).keys()], { map: "categorical" }).map(String)).size,
    ).toBe(8);
  });
});
