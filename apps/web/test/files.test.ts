import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, it } from "vitest";
import { dracoForEsbuild } from "../../../scripts/draco.js";
import { root } from "../../../test/support/markdown.js";
import { launch } from "./launch.js";

const LIBRARIES = `
  export * as io from "@portalgon/io";
  export * as THREE from "three";
  export { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
  export { OBJLoader } from "three/addons/loaders/OBJLoader.js";
  export { PLYLoader } from "three/addons/loaders/PLYLoader.js";`;

let browser, page;
beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: LIBRARIES, resolveDir: join(root, "apps/web") },
    tsconfig: join(root, "tsconfig.json"),
    plugins: [dracoForEsbuild],
    bundle: true,
    globalName: "libraries",
    write: false,
  });
  browser = await launch();
  page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
});
afterAll(() => browser?.close());

/** In the page: writes a mesh, has three.js draw the file, and names the colours at some points. */
async function draw([mesh, format, points]) {
  const { io, THREE, GLTFLoader, OBJLoader, PLYLoader } = globalThis.libraries;
  const file = new Blob([...io.streamMesh(mesh, format, { single: true })]);
  const { geometry } = await {
    ply: async () => ({ geometry: new PLYLoader().parse(await file.arrayBuffer()) }),
    obj: async () => new OBJLoader().parse(await file.text()).children[0],
    glb: async () =>
      (await new GLTFLoader().parseAsync(await file.arrayBuffer(), "")).scene.children[0],
  }[format]();
  const size = 100;
  const pen = new OffscreenCanvas(size, size).getContext("2d");
  const material = new THREE.MeshBasicMaterial({ side: THREE.DoubleSide, vertexColors: !mesh.uv });
  if (mesh.uv) {
    pen.fillStyle = "red";
    pen.fillRect(0, 0, size, size);
    pen.fillStyle = "blue";
    pen.fillRect(0, 0, size / 2, size / 2);
    material.map = new THREE.CanvasTexture(pen.canvas);
    // As three.js sets up the images of each format.
    material.map.flipY = format !== "glb";
  }
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(size, size);
  renderer.render(
    new THREE.Mesh(geometry, material),
    new THREE.OrthographicCamera(0, 1, 1, 0, -1, 1),
  );
  pen.clearRect(0, 0, size, size);
  pen.drawImage(renderer.domElement, 0, 0);
  return points.map(([x, y]) => {
    const [red, , blue] = pen.getImageData(size * x, size * (1 - y), 1, 1).data;
    return red === blue ? "nothing" : red > blue ? "red" : "blue";
  });
}

const FORMATS = ["ply", "glb", "obj"];

it.each(FORMATS)(
  "three.js draws a concave face of a %s file within its outline",
  async (format) => {
    const corners = [
      [0, 0, 0],
      [0.5, 0.5, 0],
      [1, 0, 0],
      [0.5, 1, 0],
    ];
    for (const first of [0, 1]) {
      const positions = corners.flatMap((_, i) => corners[(first + i) % 4]);
      const mesh = { positions, faceSizes: [4], faceColors: [255, 0, 0], faceValues: { a: [0.1] } };
      const points = [
        [0.5, 0.7],
        [0.5, 0.2],
      ];
      expect(await page.evaluate(draw, [mesh, format, points])).toEqual(["red", "nothing"]);
    }
  },
);

it.each(FORMATS)("three.js draws an image upright on a %s file", async (format) => {
  const positions = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
  const mesh = { positions, faceSizes: [4], uv: positions.filter((_, i) => i % 3 < 2) };
  const points = [
    [0.25, 0.75],
    [0.75, 0.75],
    [0.25, 0.25],
  ];
  expect(await page.evaluate(draw, [mesh, format, points])).toEqual(["blue", "red", "red"]);
});

it("a browser reads every member of a gzip file, and refuses a damaged one", async () => {
  const read = (...parts) =>
    page.evaluate(
      (bytes) =>
        globalThis.libraries.io.readSurface(new Uint8Array(bytes)).then(
          ({ indices }) => indices.length / 3,
          ({ code }) => code,
        ),
      [...Buffer.concat(parts)],
    );
  const first = gzipSync("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\n");
  const second = gzipSync("f 1 3 4\n");
  expect(await read(first, second, Buffer.alloc(100))).toBe(2);
  expect(await read(first, second.with(0, 0))).toBe("syntax");
});
