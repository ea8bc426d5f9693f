import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { PerspectiveCamera, REVISION, Vector3 } from "three";
import { expect, it, onTestFinished } from "vitest";
import { dracoForEsbuild } from "../../../scripts/draco.js";
import { root } from "../../../test/support/markdown.js";
import { launch } from "./launch.js";

const [width, height] = [800, 600];
const THREE_ONLINE = `https://unpkg.com/three@0.${REVISION}.0/`;

/** Serves the example on loopback, with the installed three.js and the library as one file. */
async function serveExample() {
  const html = readFileSync(join(root, "examples/three.html"), "utf8");
  expect(html, "the example names the three.js that is tested").toContain(THREE_ONLINE);
  const { outputFiles } = await build({
    entryPoints: [join(root, "apps/portalgon/src/index.ts")],
    tsconfig: join(root, "tsconfig.json"),
    plugins: [dracoForEsbuild],
    bundle: true,
    format: "esm",
    write: false,
  });
  const files = {
    "/": html.replaceAll(THREE_ONLINE, "/three/"),
    "/portalgon.min.js": outputFiles[0].text,
  };
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", url === "/" ? "text/html" : "text/javascript");
    response.end(files[url] ?? readFileSync(join(root, "apps/web/node_modules", url)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** What the page shows at these points of the cube: the decal, or a dark or a light band. */
async function paintAt(page, ...points) {
  const camera = new PerspectiveCamera(40, width / height);
  camera.position.set(3, 2.5, 5);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  const pixels = points
    .map((point) => new Vector3(...point).project(camera))
    .map(({ x, y }) => [((1 + x) * width) / 2, ((1 - y) * height) / 2]);
  const read = async ([png, pixels]) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
    pen.drawImage(image, 0, 0);
    return pixels.map(([x, y]) => [...pen.getImageData(x, y, 1, 1).data]);
  };
  const colors = await page.evaluate(read, [[...(await page.screenshot())], pixels]);
  return colors.map(([red, , blue]) => {
    if (red === blue) return "nothing";
    return red > blue ? "decal" : red < blue / 3 ? "dark" : "light";
  });
}

it("examples/three.html paints exact distances on a stock box, and a decal over its edge", async () => {
  const site = await serveExample();
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width, height } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.route(
    (url) => !url.href.startsWith(site),
    (route) => route.abort(),
  );
  await page.goto(site);
  const shown = async (id) => Number(await page.locator(id).textContent());
  expect(errors).toEqual([]);

  // From corner to corner of a cube of side 2, over two faces and so over a welded seam.
  expect(await shown("#farthest")).toBeCloseTo(Math.hypot(2, 4), 5);
  const alongDiagonal = (d) => [1, 1 - d / Math.SQRT2, 1 - d / Math.SQRT2];
  const middles = [0.125, 0.375, 1.625, 1.875].map(alongDiagonal);
  expect(await paintAt(page, ...middles)).toEqual(["dark", "light", "dark", "light"]);

  // The decal's centre is 0.2 below the top face. These are 0.4 and 0.52 from it along the
  // surface, though through the air both are within its radius of 0.45.
  expect(await shown("#decal")).toBeCloseTo(Math.hypot(1.4, 0.2), 5);
  expect(await paintAt(page, [-0.4, 1, 0.8], [-0.4, 1, 0.68])).toEqual(["decal", "light"]);

  // The middle of the picture looks at (0.6, 0.5, 1).
  await page.mouse.click(width / 2, height / 2);
  await expect.poll(() => shown("#decal")).toBeCloseTo(Math.hypot(0.4, 0.5), 5);
  expect(await paintAt(page, [0.6, 0.5, 1], [-0.4, 1, 0.8])).toEqual(["decal", "light"]);
  expect(errors).toEqual([]);
});
