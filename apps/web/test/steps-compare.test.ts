import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { factsOf, openFile, panel, pictureOf, press, textOf, visit } from "./browser.js";

const STAGE = "The surface at this step";

describe("the algorithm", () => {
  const titleOf = (page) => textOf(page.locator(".story h2"));

  it("steps forward and back, through caps, routines and waves", async () => {
    const page = await visit("view=steps");
    await titleOf(page).toBe("Triangulate");
    await press(page, "Next →");
    await titleOf(page).toBe("Cut caps");
    await textOf(page.locator(".sentence")).toMatch(/cap is cut out/);
    await textOf(panel(page, STAGE)).toMatch(/active region.*cap/);
    const caps = await pictureOf(page, STAGE);
    await page.keyboard.press("ArrowRight");
    await titleOf(page).toBe("InsertVertices");
    expect((await pictureOf(page, STAGE)) === caps).toBe(false);
    await press(page, "← Back");
    await titleOf(page).toBe("Cut caps");
    expect((await pictureOf(page, STAGE)) === caps).toBe(true);
    await press(page, "Waves");
    await textOf(panel(page, STAGE)).toMatch(/wave front/);
    await press(page, "Play");
    await titleOf(page).toBe("Delaunay tessellation");
    await factsOf(page, STAGE).toBe("2 cells · 5 edges · 1 vertex");
  });

  it("shows the inactive region of a long cylinder", async () => {
    const page = await visit("view=steps");
    await openFile(
      page,
      "thin.json",
      '{"polygons": [[[0,0],[1,0],[1,500],[0,500]]], "gluings": [[[0,0],[0,2]],[[0,1],[0,3]]]}',
    );
    await factsOf(page, STAGE).toMatch(/^2 active polygons/);
    await press(page, "Waves");
    await titleOf(page).toBe("Waves");
    await press(page, "← Back");
    await factsOf(page, STAGE).toMatch(/inactive biface/);
    await textOf(panel(page, STAGE).locator(".legend")).toMatch(/inactive/);
  });
});

describe("the comparison", () => {
  const verdict = (page) => textOf(page.locator(".verdict"));
  const fixture = (name) =>
    readFileSync(new URL(`../../../test/fixtures/input/${name}`, import.meta.url));

  it("sees through winding, and names what differs", async () => {
    const page = await visit("view=compare");
    await verdict(page).toMatch(/^Isometric/);
    await page.getByRole("combobox", { name: "Against" }).selectOption("cube");
    await verdict(page).toMatch(/^Not isometric The genera differ: 2 and 0/);
  });

  it("tells mirror images apart when asked, and blames the surface at fault", async () => {
    const page = await visit("view=compare");
    await openFile(page, "left.json", fixture("chiral-left.json"), 0);
    await openFile(page, "right.json", fixture("chiral-right.json"), 1);
    await verdict(page).toMatch(/^Isometric .*reverses orientation/);
    await page.getByLabel("Tell mirror images apart").check();
    await verdict(page).toMatch(/^Not isometric/);
    await openFile(page, "room.json", fixture("l-shaped-room.json"), 1);
    await textOf(page.locator("[data-side=second] .error")).toMatch(
      /^room.json: it has a boundary/,
    );
  });
});
