import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  downloaded,
  factsOf,
  hand,
  openFile,
  panel,
  press,
  textOf,
  type,
  visit,
} from "./browser.js";

const RESULT = "Delaunay tessellation";
const SQUARE = '{ "polygons": [[[0,0], [1,0], [1,1], [0,1]]], "gluings": [] }';
const TORUS = SQUARE.replace("[] }", "[[[0,0],[0,2]], [[0,1],[0,3]]] }");
const ORIGAMI = "(1,2)\n(1,3)";
const error = (page) => textOf(page.locator(".picker .error").first());
const verdict = (page) => textOf(page.locator(".verdict"));

describe("a user's work", () => {
  it("is replaced by a second paste, also in the text box", async () => {
    const page = await visit("", { permissions: ["clipboard-read", "clipboard-write"] });
    const paste = async (text) => {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await page.keyboard.press("Control+V");
    };
    await factsOf(page, RESULT).toMatch(/^2 cells/);
    await paste("{ broken");
    await error(page).toMatch(/^pasted text/);
    await factsOf(page, RESULT).toBe("");
    await paste(SQUARE);
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 4 vertices");
    await error(page).toBe("");
    await page.getByRole("textbox").selectText();
    await paste(TORUS);
    await factsOf(page, RESULT).toBe("1 cell · 2 edges · 1 vertex");
    await paste(SQUARE);
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 4 vertices");
    expect(await page.getByRole("textbox").inputValue()).toBe(SQUARE);
  });

  it("outlasts a change on disk, other views, and Back", async () => {
    const folder = mkdtempSync(join(tmpdir(), "portalgon-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "mine.json");
    writeFileSync(path, TORUS);
    const page = await visit();
    await page.locator("input[type=file]").first().setInputFiles(path);
    await factsOf(page, "Input").toMatch(/^1 polygon · genus 1/);
    writeFileSync(path, SQUARE);
    await press(page, "The algorithm");
    await textOf(page.locator(".story h2")).toBe("Triangulate");
    expect(await page.getByRole("button", { name: "Caps" }).isDisabled()).toBe(true);
    await press(page, "Meshes");
    await textOf(page.locator(".about").first()).toMatch(/CAD/);
    await press(page, "Polygons");
    await textOf(page.locator("select option:checked").first()).toBe("mine.json");
    await factsOf(page, "Input").toMatch(/^1 polygon · genus 1/);
    await page.goBack();
    await textOf(page.locator("nav [aria-current]")).toBe("Meshes");
    await page.goBack();
    await textOf(page.locator("nav [aria-current]")).toBe("The algorithm");
    await textOf(page.locator("select option:checked").first()).toBe("mine.json");
  });

  it("has its repairs listed in the views of flat surfaces and of the algorithm", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    const corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";
    const faces = "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\nf 3 1 4\n";
    const remarks = () => textOf(page.locator(".remarks"));
    await hand(page, "drop", corners + faces, "tetrahedron.obj");
    await remarks().toBe("Repaired: dropped 1 repeated face.");
    await press(page, "The algorithm");
    await textOf(page.locator(".story h2")).toBe("Triangulate");
    await remarks().toBe("Repaired: dropped 1 repeated face.");
    await hand(page, "paste", TORUS);
    await remarks().toBe("");
  });

  it("is compared again after a reload, or is said to be missing", async () => {
    const page = await visit("view=compare");
    await openFile(page, "torus.json", TORUS, 0);
    await openFile(page, "tall.json", TORUS.replaceAll(",1], [0,1]]]", ",2], [0,2]]]"), 1);
    await expect.poll(() => page.url()).toMatch(/file=.*file2=/);
    await verdict(page).toMatch(/^Not isometric .*area/);
    await page.reload();
    await verdict(page).toMatch(/^Not isometric .*area/);
    await page.goto(page.url().replace("file=", "file=other"));
    await error(page).toMatch(/does not have; open it again/);
    await verdict(page).toBe("");
  });
});

describe("a user's flat surface", () => {
  it("keeps its matrix through a reload, lists its figures, and is cleared by a bad file", async () => {
    const page = await visit("view=flat&surface=octagon&winding=0");
    await hand(page, "drop", ORIGAMI, "l.txt");
    await factsOf(page, "Delaunay cells").toBe("3 cells, proved.");
    await type(page, "Matrix entry a", "3");
    await expect.poll(() => page.url()).toMatch(/file=.*a=3/);
    await page.reload();
    // Squares stretched to 3 by 1, in rows of one and two.
    const rows = panel(page, "Cylinders").locator("tbody tr");
    await expect
      .poll(() => rows.allInnerTexts())
      .toEqual(["3\t1\t0.333333\t1/3", "6\t1\t0.166667\t1/6"]);
    const { cylinders } = JSON.parse((await downloaded(page, "Cylinders", "JSON")).text);
    expect(cylinders.map(({ circumference }) => circumference)).toEqual([3, 6]);
    const { connections } = JSON.parse((await downloaded(page, "Their vectors", "JSON")).text);
    expect(connections[0].vector.map(Math.abs)).toEqual([0, 1]);
    expect(await panel(page, "Their vectors").locator("tbody tr").count()).toBe(connections.length);

    await hand(page, "drop", "{ broken", "bad.json");
    await error(page).toMatch(/^bad.json/);
    expect(await page.locator(".flat").innerText()).not.toMatch(/genus|proved|Modulus/);
    await page.goBack();
    await factsOf(page, "Delaunay cells").toBe("3 cells, proved.");
    expect(await page.getByLabel("Matrix entry a").inputValue()).toBe("3");
  });

  it("is unfolded from angles or from corners in brackets", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    for (const [table, stratum] of [
      ["1, 2, 7", "H(6)"],
      ["(0, 0), (1, 0), (1, tan(pi/8))", "H(2)"],
      ["[[0,0], [3,0], [2,sqrt(3)], [0,sqrt(3)]]", "H(1, 1)"],
    ]) {
      await type(page, "Corners of a billiard table", table);
      await verdict(page).toContain(stratum);
    }
    await type(page, "Corners of a billiard table", "(0, 0), (1, 0), (1, 0.4142)");
    await textOf(page.locator(".flat .error")).toMatch(/^Not unfolded.*give exact numbers/);
    // The results are still those of the last table, under its name, also after a reload.
    const last = "[[0,0], [3,0], [2,sqrt(3)], [0,sqrt(3)]]";
    await textOf(page.locator("select option:checked").first()).toContain(last);
    await page.reload();
    await verdict(page).toContain("H(1, 1)");
    expect(await page.getByLabel("Corners of a billiard table").inputValue()).toBe(last);
  });

  it("has no stratum if it is disconnected, and no reflection in its Veech group", async () => {
    const page = await visit("view=flat&surface=octagon&winding=0&d=-1");
    await factsOf(page, "Delaunay cells").toMatch(/is a mirror symmetry/);
    await hand(page, "drop", "r=(1,2)(3)(4) u=(1,3)(2)(4)", "apart.txt");
    await verdict(page).toBe("Translation surface of 2 components, whose genera add up to 3.");
  });

  it("does not keep Meshes from opening, and is still there afterwards", async () => {
    const page = await visit("view=flat&surface=octagon&winding=0");
    await hand(page, "drop", ORIGAMI, "l.txt");
    await factsOf(page, "Delaunay cells").toBe("3 cells, proved.");
    await press(page, "Meshes");
    await textOf(page.locator(".about").first()).toMatch(/CAD/);
    await textOf(page.locator("nav [aria-current]")).toBe("Meshes");
    await press(page, "Polygons");
    await textOf(page.locator("select option:checked").first()).toBe("l.txt");
  });
});
