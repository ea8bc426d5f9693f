import { exactNumber } from "portalgon";
import { drawVeechDomain, fitView } from "@portalgon/draw";
import { veechGroup } from "@portalgon/flat";
import { lShape, origami, regularPolygonSurface } from "@portalgon/gallery";
import { writePortalgon } from "@portalgon/io";
import { describe, expect, it } from "vitest";
import {
  clickIn,
  downloaded,
  factsOf,
  hand,
  panel,
  pixelsOf,
  press,
  textOf,
  type,
  visit,
} from "./browser.js";

const GROUP = "Veech group";
const stageOf = (page) => panel(page, GROUP).locator(".stage");
const legend = (page) => textOf(panel(page, GROUP).locator(".legend"));
const drop = (page, surface) => hand(page, "drop", writePortalgon(surface), "mine.json");
const matrixOn = (page) =>
  Promise.all([..."abcd"].map((e) => page.getByLabel(`Matrix entry ${e}`).inputValue()));
const isMark = (r, g, b) => r > 170 && g > 40 && g < 110 && b < 50;

/** Clicks off the centre of the picture, and expects the mark there once the surface has moved. */
async function moveTo(page, dx, dy) {
  const before = await matrixOn(page);
  await clickIn(page, GROUP, dx, dy);
  await expect.poll(() => matrixOn(page)).not.toEqual(before);
  const { width, height } = await stageOf(page).boundingBox();
  const miss = async () => {
    const [x, y] = (await pixelsOf(page, GROUP, isMark)).centre;
    return Math.hypot((x - 0.5) * width - dx, (y - 0.5) * height - dy);
  };
  await expect.poll(miss).toBeLessThan(3);
}

describe("the Veech group", () => {
  it("has Veech's signatures, for the gallery and for a typed table", async () => {
    // The triangle groups (4, ∞, ∞) and (2, 5, ∞).
    const page = await visit("view=flat&surface=octagon&winding=20");
    await factsOf(page, GROUP).toBe(
      "A lattice: quotient of genus 0 · 2 cusps · 1 elliptic point of order 4.",
    );
    await type(page, "Corners of a billiard table", "1, 1, 3");
    await factsOf(page, GROUP).toBe(
      "A lattice: quotient of genus 0 · 1 cusp · 1 elliptic point of order 2 · 1 elliptic point of order 5.",
    );
    const { text } = await downloaded(page, GROUP, "JSON");
    expect(JSON.parse(text).eulerCharacteristic).toBe("-3/10");
  });

  it("moves the surface to a click, and marks a matrix and its equivalent", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    const surface = origami("(1,2)", "(1,3)");
    await drop(page, surface);
    // The theta group, of z ↦ z + 2 and z ↦ −1/z.
    await factsOf(page, GROUP).toBe(
      "A lattice: quotient of genus 0 · 2 cusps · 1 elliptic point of order 2.",
    );
    await legend(page).toMatch(/^the moved surface, at 0 \+ 1iwall/);

    const { width, height } = await stageOf(page).boundingBox();
    const view = fitView(drawVeechDomain(veechGroup(surface)), width, height);
    await moveTo(page, (0.8 - view.x) * view.scale, (view.y - 0.9) * view.scale);
    const [a, b, c, d] = (await matrixOn(page)).map((entry) => exactNumber(entry).toNumber());
    for (const error of [-b / a - 0.8, c, d / a - 0.9, a * d - 1]) {
      expect(Math.abs(error)).toBeLessThan(0.02);
    }
    await factsOf(page, "Delaunay cells").toBe("6 cells, proved.");

    // 20 steps of 2 lead to −0.4 + 0.8i, which −1/z takes to 0.5 + i.
    await press(page, "Reset");
    await type(page, "Matrix entry d", "0.8");
    await type(page, "Matrix entry b", "40.4");
    await legend(page).toMatch(/at −40.4 \+ 0.8i, off the pictureits equivalent, at 0.5 \+ 1i/);
    await type(page, "Matrix entry a", "0");
    await legend(page).not.toMatch(/moved surface/);
  });

  it("is drawn for an image of a surface whose own regions are slivers", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    const torus =
      '{"polygons": [[[0,0],[1,0],[1,5000],[0,5000]]], "gluings": [[[0,0],[0,2]],[[0,1],[0,3]]]}';
    await hand(page, "paste", torus);
    await factsOf(page, GROUP).toMatch(/1 cusp · 1 elliptic point of order 2 · 1 .* of order 3/);
    await legend(page).toMatch(/slivers/);
    await moveTo(page, 0, -70);
    const [a, b, c, d] = (await matrixOn(page)).map((text) =>
      text.split("/").reduce((n, m) => n / m),
    );
    expect(a * d - b * c).toBeCloseTo(1, 1);
  });

  it("says when it is no lattice, and refuses rounded numbers", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    // By McMullen's theorem, an L with these sides is no lattice surface.
    await drop(page, lShape("1 + sqrt(2)", "5/2"));
    await factsOf(page, GROUP).toMatch(/^No lattice: cylinders/);
    await drop(page, regularPolygonSurface(8, { digits: 12 }));
    await textOf(stageOf(page)).toMatch(/looks rounded, to 12 digits; .*"sqrt\(2\)\/2"\.$/);
    await factsOf(page, GROUP).toBe("");
    await factsOf(page, "Delaunay cells").toBe("1 cell.");
  });

  it("may end undecided, and a longer search shows progress and is cancelled", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    await drop(page, regularPolygonSurface(8, { digits: 3 }));
    await factsOf(page, GROUP).toMatch(/^Undecided: .* 1,000 regions\. .*if they are rounded/);
    await press(page, "Search longer");
    await textOf(panel(page, GROUP)).toMatch(/Regions… \d/);
    await press(panel(page, GROUP), "Cancel");
    await type(page, "Matrix entry b", "0.3");
    await factsOf(page, "Delaunay cells").toBe("6 cells, proved.");
    await textOf(panel(page, GROUP)).toMatch(/Cancelled\.Run again/);
    await drop(page, origami("(1,2)", "(1,3)"));
    await factsOf(page, GROUP).toMatch(/^A lattice/);
  });
});
