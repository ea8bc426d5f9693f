import { readSurface } from "@portalgon/io";
import { describe as describeSurface } from "@portalgon/surface";
import { BoxGeometry, Mesh } from "three";
import { OBJExporter } from "three/addons/exporters/OBJExporter.js";
import { describe, expect, it } from "vitest";
import {
  clickIn,
  downloaded,
  factsOf,
  figureOn,
  hand,
  panel,
  pixelsOf,
  press,
  readout,
  textOf,
  visit,
} from "./browser.js";

const RESULT = "Intrinsic triangulation";
const CUBE = new OBJExporter().parse(new Mesh(new BoxGeometry()));
const SQUARE = "v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\n";
const legend = (page) => textOf(panel(page, RESULT).locator(".legend"));
const least = (page, name) => textOf(page.getByRole("group", { name }).locator("strong"));

async function drop(page, text, facts) {
  await hand(page, "drop", text, "mine.obj");
  await factsOf(page, "Input").toMatch(facts);
}

describe("a user's mesh", () => {
  it("is welded unless told otherwise, and is dark where a distance starts", async () => {
    const page = await visit("view=mesh");
    await drop(page, CUBE, /^12 triangles · genus 0/);
    await clickIn(page, RESULT, 0, -90);
    await readout(page).toMatch(/Now click/);
    await clickIn(page, RESULT, -20, 80);
    expect(await figureOn(page)).toSatisfy((d) => d > 0.5 && d < 2);
    await press(page, "Distance");
    await legend(page).toMatch(/yellow far\.$/);

    await page.getByLabel("Weld seams").first().uncheck();
    await factsOf(page, "Input").toMatch(/6 components/);
    await clickIn(page, RESULT, 0, -90);
    await legend(page).toMatch(/Grey is out of reach/);
    const { height } = await panel(page, RESULT).locator(".stage").boundingBox();
    const dark = await pixelsOf(page, RESULT, (r, g, b) => b > g + 35 && r > g + 5);
    expect(dark.centre[0]).toBeCloseTo(0.5, 1);
    expect(dark.centre[1]).toBeCloseTo(0.5 - 90 / height, 1);
    const grey = await pixelsOf(page, RESULT, (r, g, b) => r === g && g === b && r > 80 && r < 170);
    expect(grey.count).toBeGreaterThan(10_000);
  });

  it("of quads has the angles of its triangles, and of many parts has modes that vary", async () => {
    const page = await visit("view=mesh");
    await drop(page, `${SQUARE}f 1 2 3 4`, /^2 triangles/);
    await least(page, "Angles before").toBe("45°");
    await least(page, "Angles after").toBe("45°");
    await factsOf(page, RESULT).toBe("2 triangles · 0 new edges");

    const parts = Array.from(
      { length: 20 },
      (_, i) => `v ${2 * i} 0 0\nv ${2 * i + 1} 0 0\nv ${2 * i} 0 1\nf -1 -2 -3\n`,
    );
    await drop(page, parts.join(""), /20 components/);
    await press(page, "Eigenfunctions");
    await readout(page).toMatch(/Eigenvalue 2 of 16/);
    // The lumped masses of a right triangle with legs of 1 are 1/6, and the legs weigh 1/2.
    expect(await figureOn(page)).toBeCloseTo(3, 2);
  });

  it("shows a decal the same way up whichever way its faces wind", async () => {
    const page = await visit("view=mesh");
    const centres = [];
    for (const [faces, facts] of [
      ["f 4 3 2 1", /^2 tri/],
      ["v 0.5 0 0\nf 1 5 2 3 4", /^3 tri/],
    ]) {
      await drop(page, SQUARE + faces, facts);
      await press(page, "Decal");
      await clickIn(page, "Input", 0, 0);
      await readout(page).toMatch(/Decal of radius/);
      const ink = await pixelsOf(page, "Input", (r, g, b) => r > 150 && g < 60 && b > 70);
      centres.push((ink.centre[1] - (ink.y[0] + ink.y[1]) / 2) / (ink.y[1] - ink.y[0]));
    }
    // The bowl of the P lies above the middle of its ring.
    expect(centres).toSatisfy((all) => all.every((y) => y < -0.005));
  });

  it("shows its repairs and sharp corners, downloads refined, and steps back from a cancel", async () => {
    const page = await visit("view=mesh");
    const needle = "v 0 0 0\nv 10 0 0\nv 10 0 1\nf 1 2 3\nf 1 2 3\n";
    const strip = "v 0 0 2\nv 6 0 2\nv 6 0 3\nv 0 0 3\nf 4 5 6 7\n";
    await drop(page, needle + strip, /^3 triangles/);
    const slider = page.getByRole("slider", { name: "Refine to" });
    await slider.fill("20");
    const remarks = page.locator(".remarks");
    await textOf(remarks).toMatch(/^Repaired: dropped 1 repeated face\. Corners too sharp/);
    await legend(page).toMatch(/thin triangle at a sharp corner/);
    expect((await remarks.boundingBox()).y).toBeLessThan(
      (await panel(page, RESULT).boundingBox()).y,
    );
    for (const format of ["OBJ", "GLB"]) {
      const { name, bytes } = await downloaded(page, RESULT, format);
      const { area, triangles } = describeSurface(await readSurface(bytes, { name }));
      expect(area).toBeCloseTo(11, 4);
      expect(triangles).toBeGreaterThan(3);
    }

    // Both in one turn of the page, so that the refinement cannot end first.
    await slider.evaluate((input) => {
      input.value = "25";
      input.dispatchEvent(new Event("input"));
      document.querySelector(".mesh .activity button").click();
    });
    await textOf(page.locator(".refinement .amount")).toBe("20°");
    expect(await slider.inputValue()).toBe("20");
    await press(page, "Run again");
    await textOf(page.locator(".refinement .amount")).toBe("25°");
  });
});
