import { bumpyTorus } from "@portalgon/gallery";
import { readPortalgon } from "@portalgon/io";
import { describe as describeSurface } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import {
  clickIn,
  downloaded,
  factsOf,
  figureOn,
  openFile,
  panel,
  pictureOf,
  pixelsOf,
  press,
  readout,
  textOf,
  visit,
} from "./browser.js";

const RESULT = "Intrinsic triangulation";
const least = (page, name) => page.getByRole("group", { name }).locator("strong");

function objOf({ positions, indices }) {
  const rows = (letter, list, add) =>
    Array.from({ length: list.length / 3 }, (_, i) =>
      [letter, ...[0, 1, 2].map((k) => list[3 * i + k] + add)].join(" "),
    );
  return [...rows("v", positions, 0), ...rows("f", indices, 1)].join("\n");
}

/** A level rectangle, 2 by 1, of unit squares over n. */
function rectangle(n) {
  const [positions, indices] = [[], []];
  for (let i = 0; i <= 2 * n; i++) {
    for (let j = 0; j <= n; j++) {
      const v = positions.push(i / n, 0, j / n) / 3 - 1;
      if (i < 2 * n && j < n) indices.push(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1);
    }
  }
  return objOf({ positions, indices });
}

async function open(text) {
  const page = await visit();
  await openFile(page, "mesh.obj", text);
  await factsOf(page, RESULT).toMatch(/triangles/);
  return page;
}

describe("a mesh", () => {
  it("opens from its tab as a flange that fills its panel, refined to 25°", async () => {
    const page = await visit();
    await press(page, "Meshes");
    await factsOf(page, "Input").toMatch(/genus 7/);
    await factsOf(page, RESULT).toMatch(/new edges · [\d,]+ new vertices/);
    expect(parseFloat(await least(page, "Angles before").textContent())).toBeLessThan(3);
    expect(parseFloat(await least(page, "Angles after").textContent())).toBeGreaterThanOrEqual(25);
    const { x, y } = await pixelsOf(page, RESULT, (r, g, b) => r + g + b < 700);
    expect(Math.max(x[1] - x[0], y[1] - y[0])).toSatisfy((part) => part > 0.85 && part < 0.99);
    await press(page, "Polygons");
    await factsOf(page, "Delaunay tessellation").toMatch(/^2 cells/);
  });

  it("marks the edge that was flipped, and refines as the slider says", async () => {
    // A rhombus with the diagonals 8 and 2, cut along the long one.
    const page = await open("v -4 0 0\nv 4 0 0\nv 0 0 -1\nv 0 0 1\nf 1 2 3\nf 2 1 4\n");
    await factsOf(page, RESULT).toBe("2 triangles · 1 new edge");
    await textOf(panel(page, "Input").locator(".legend")).toMatch(/flipped or split/);
    await textOf(panel(page, RESULT).locator(".legend")).toMatch(/new edge/);
    await textOf(least(page, "Angles before")).toBe("14°");
    await textOf(least(page, "Angles after")).toBe("28.1°");
    const bars = page.getByRole("group", { name: "Angles after" }).locator("rect");
    const heights = await bars.evaluateAll((all) => all.map((bar) => +bar.getAttribute("height")));
    expect(heights.flatMap((height, i) => (height > 0 ? [5 * i] : []))).toEqual([25, 75]);

    await page.getByRole("combobox", { name: "Surface" }).selectOption("flange");
    await factsOf(page, RESULT).toMatch(/^1,3\d\d triangles/);
    await page.getByRole("slider", { name: "Refine to" }).fill("20");
    await factsOf(page, RESULT).toMatch(/new vertices/);
    expect(parseFloat(await least(page, "Angles after").textContent())).toSatisfy(
      (a) => a >= 20 && a < 25,
    );
    await expect.poll(() => page.url()).toMatch(/view=mesh.*angle=20/);
    const file = await downloaded(page, RESULT, "JSON");
    expect(describeSurface(readPortalgon(file.text)).genus).toBe(7);
  });

  it("measures a path, turns, and shows its Voronoi cells", async () => {
    const page = await visit("surface=bumpy-sphere");
    await factsOf(page, RESULT).toMatch(/^494 triangles/);
    const plain = await pictureOf(page, RESULT);
    await page.getByLabel("Voronoi diagram").check();
    await textOf(panel(page, RESULT)).toMatch(/Voronoi edge/);
    const cells = await pictureOf(page, RESULT);
    await panel(page, RESULT).locator(".stage").press("ArrowLeft");
    expect(new Set([plain, cells, await pictureOf(page, RESULT)]).size).toBe(3);
    await clickIn(page, RESULT, -60, 0);
    await readout(page).toMatch(/Now click/);
    await clickIn(page, RESULT, 60, 0);
    // About a third of the way across a ball whose radius is near 1.
    expect(await figureOn(page)).toSatisfy((d) => d > 0.3 && d < 1.2);
  });

  it("shows the distance from a click, with isolines", async () => {
    const page = await open(rectangle(8));
    await press(page, "Distance");
    await clickIn(page, RESULT, 0, 0);
    // From the centre to a corner.
    expect(await figureOn(page)).toBeCloseTo(Math.hypot(1, 0.5), 1);
    await textOf(panel(page, RESULT)).toMatch(/equal distance/);
    await press(page, "Clear");
    await readout(page).toMatch(/Click a point/);
  });

  it("carries a decal where it is dragged", async () => {
    const page = await open(rectangle(2));
    await press(page, "Decal");
    const box = await panel(page, "Input").locator(".stage").boundingBox();
    const decalCentre = async () => {
      const { x } = await pixelsOf(page, "Input", (r, g, b) => r > 200 && g > 160 && b < 110);
      return ((x[0] + x[1]) / 2 - 0.5) * box.width;
    };
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (const dx of [-40, 50]) {
      await page.mouse.move(x + dx, y - dx / 4, { steps: 5 });
      await readout(page).toMatch(/Decal of radius/);
      await expect.poll(async () => Math.abs((await decalCentre()) - dx)).toBeLessThan(10);
    }
    await page.mouse.up();
  });

  it("pages through the eigenfunctions of a rectangle", async () => {
    const page = await open(rectangle(12));
    await press(page, "Eigenfunctions");
    await readout(page).toMatch(/Eigenvalue 2 of 16/);
    expect((await figureOn(page)) / (Math.PI / 2) ** 2).toBeCloseTo(1, 2);
    const [red, blue] = [
      await pixelsOf(page, RESULT, (r, g, b) => r > b + 50),
      await pixelsOf(page, RESULT, (r, g, b) => b > r + 50),
    ];
    expect(Math.min(red.count, blue.count)).toBeGreaterThan(2000);
    await press(page, "Next eigenfunction");
    await readout(page).toMatch(/Eigenvalue 3 of 16/);
    expect((await figureOn(page)) / Math.PI ** 2).toBeCloseTo(1, 1);
    await press(page, "Previous eigenfunction");
    await readout(page).toMatch(/Eigenvalue 2 of 16/);
  });

  it("of 100,000 faces is shown and measured", async () => {
    const mesh = bumpyTorus({ faces: 100_000 });
    const page = await open(objOf(mesh));
    const faces = (mesh.indices.length / 3).toLocaleString("en");
    await factsOf(page, "Input").toContain(`${faces} triangles`);
    await clickIn(page, RESULT, -130, 0);
    await readout(page).toMatch(/Now click/);
    await clickIn(page, RESULT, 130, 0);
    expect(await figureOn(page)).toBeGreaterThan(1);
  });
});
