import { readFileSync } from "node:fs";
import { isometric } from "@portalgon/delaunay";
import { generate } from "@portalgon/gallery";
import { readPortalgon } from "@portalgon/io";
import { describe, expect, it } from "vitest";
import {
  clickIn,
  downloaded,
  factsOf,
  hand,
  openFile,
  panel,
  pictureOf,
  press,
  readout,
  figureOn,
  textOf,
  visit,
} from "./browser.js";
import { isChromium } from "./launch.js";

const RESULT = "Delaunay tessellation";
const SQUARE = '{ "polygons": [[[0,0], [1,0], [1,1], [0,1]]], "gluings": [] }';
const fixture = (name) =>
  readFileSync(new URL(`../../../test/fixtures/input/${name}`, import.meta.url));
const card = (page, name) => page.getByRole("group", { name });

describe("the first view", () => {
  it("opens solved, without three.js, and counts each engine's work", async () => {
    const page = await visit();
    await factsOf(page, "Input").toMatch(/^6 polygons · genus 2/);
    await factsOf(page, RESULT).toBe("2 cells · 5 edges · 1 vertex");
    await textOf(card(page, "Plain flipping")).toMatch(/\d flipsCounted/);
    await textOf(card(page, "The paper’s algorithm")).toMatch(/\d rounds, \d+ wave events/);
    const loaded = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    expect(loaded.filter((name) => /viewer/.test(name))).toEqual([]);
  });

  it("winds to 10^100 from the keyboard, to the same cells, and keeps that in its address", async () => {
    const page = await visit();
    await press(page, "Gallery");
    await press(page.getByRole("dialog"), "Regular octagon");
    await page.getByRole("slider", { name: "Winding" }).first().press("End");
    await factsOf(page, "Input").toMatch(/aspect ratio .*10¹⁹⁹/);
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 1 vertex");
    await textOf(panel(page, "Input")).toMatch(/Squeezed view/);
    await textOf(card(page, "Plain flipping")).toMatch(/about .*10⁹⁹ flipsAn estimate/);
    await textOf(card(page, "Flips with twists")).toMatch(/twists\d\d? flips, [1-9] twist/);
    await expect.poll(() => page.url()).toMatch(/\?surface=octagon&winding=100$/);
    await page.reload();
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 1 vertex");
  });

  it("shows progress on long work, cancels it, and goes on", async () => {
    const page = await visit("surface=random-origami&winding=100");
    const paper = card(page, "The paper’s algorithm");
    await textOf(paper).toMatch(/Untangle…/);
    await paper.getByRole("progressbar").waitFor();
    await press(paper, "Cancel");
    await textOf(paper).toMatch(/Cancelled\.Run again/);
    await page.getByRole("slider", { name: "Winding" }).first().press("Home");
    await textOf(paper).toMatch(/wave events/);
  });

  it("pans, zooms and fits, by mouse and by keyboard", async () => {
    const page = await visit("surface=octagon");
    await textOf(card(page, "The paper’s algorithm")).toMatch(/wave events/);
    const stage = panel(page, RESULT).locator(".stage");
    const seen = [await pictureOf(page, RESULT)];
    const drag = () => stage.dragTo(stage, { targetPosition: { x: 90, y: 90 } });
    const actions = [
      drag,
      () => page.mouse.wheel(0, -200),
      () => stage.press("+"),
      () => stage.press("ArrowLeft"),
    ];
    for (const act of actions) {
      await act();
      seen.push(await pictureOf(page, RESULT));
    }
    expect(new Set(seen).size).toBe(5);
    await stage.press("0");
    expect((await pictureOf(page, RESULT)) === seen[0]).toBe(true);
  });

  it("downloads the result as JSON and as SVG", async () => {
    const page = await visit("surface=golden-l&winding=20&voronoi=1");
    await factsOf(page, RESULT).toMatch(/3 cells/);
    const json = await downloaded(page, RESULT, "JSON");
    expect(json.name).toBe("golden-l-delaunay.json");
    expect(isometric(readPortalgon(json.text), generate("golden-l")).isometric).toBe(true);
    expect((await downloaded(page, RESULT, "SVG")).text).toMatch(/<svg[^]*Voronoi edge/);
  });

  // Firefox's driver cannot set the system's theme.
  for (const system of isChromium ? ["light", "dark"] : ["light"]) {
    it(`follows the system's ${system} theme until told otherwise`, async () => {
      const page = await visit("", { colorScheme: system });
      await factsOf(page, RESULT).toMatch(/2 cells/);
      const themeOfText = async () => {
        const red = await page.evaluate(
          () => +getComputedStyle(document.body).color.match(/\d+/)[0],
        );
        return red > 200 ? "dark" : red < 60 ? "light" : "neither";
      };
      const before = await pictureOf(page, RESULT);
      expect(await themeOfText()).toBe(system);
      await press(page, "Switch between light and dark");
      expect(await themeOfText()).toBe(system === "dark" ? "light" : "dark");
      expect((await pictureOf(page, RESULT)) === before).toBe(false);
    });
  }

  it.each(["explore", "mesh&surface=flange", "steps", "compare"])(
    "fits a phone: %s",
    async (view) => {
      const page = await visit(`view=${view}&winding2=100`, {
        viewport: { width: 360, height: 700 },
      });
      await page.waitForSelector(".stage canvas");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    },
  );
});

describe("a user's own surface", () => {
  it("may be dropped, pasted or opened, in any format", async () => {
    const page = await visit();
    await hand(page, "drop", fixture("l.json").toString(), "l.json");
    await factsOf(page, RESULT).toBe("3 cells · 6 edges · 1 vertex");
    await hand(page, "paste", SQUARE);
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 4 vertices");
    for (const name of [
      "cube-big-endian.ply",
      "cube-split-vertices.glb",
      "cube-binary-says-solid.stl",
      "cube-fused-header.off",
    ]) {
      await hand(page, "paste", SQUARE);
      await factsOf(page, RESULT).toMatch(/^1 cell/);
      await openFile(page, name, fixture(name));
      await factsOf(page, "Input").toMatch(/^12 triangles · genus 0/);
      await page.getByLabel("Unfold to a net").check();
      await factsOf(page, RESULT).toBe("6 cells · 12 edges · 8 vertices");
      await page.getByLabel("Unfold to a net").uncheck();
      await factsOf(page, "Intrinsic triangulation").toMatch(/^12 triangles/);
    }
  });

  it("is drawn as a rectangle if it is one, 20 by 1", async () => {
    const page = await visit();
    await hand(page, "paste", SQUARE.replace("[1,0], [1,1]", "[20,0], [20,1]"));
    await factsOf(page, RESULT).toBe("1 cell · 4 edges · 4 vertices");
    for (const name of ["Input", RESULT]) {
      const { text } = await downloaded(page, name, "SVG");
      const sides = /class="boundary"[^>]* d="M([^"]*)"/.exec(text)[1].split("M");
      const [u, v, ...opposite] = sides.map((side) => {
        const [x0, y0, x1, y1] = side.split(" ").map(Number);
        return { angle: Math.atan2(y1 - y0, x1 - x0), length: Math.hypot(x1 - x0, y1 - y0) };
      });
      const cosines = [v, ...opposite].map(({ angle }) => Math.abs(Math.cos(angle - u.angle)));
      expect(cosines.map((cosine) => +cosine.toFixed(3)).sort()).toEqual([0, 0, 1]);
      const lengths = [u, v, ...opposite].map(({ length }) => length);
      const squeeze = Number(/squeezed (\S+) : 1/.exec(text)?.[1] ?? 1);
      expect((squeeze * Math.max(...lengths)) / Math.min(...lengths)).toBeCloseTo(20, 0);
    }
  });

  it("keeps its text when it is refused, and the error names the place", async () => {
    const page = await visit();
    await press(page, "Paste text");
    const [box, broken] = [page.getByRole("textbox"), SQUARE.replace("[1,1]", "[1,1")];
    await box.fill(broken);
    await press(page, "Solve");
    await textOf(page.getByRole("alert").first()).toMatch(/^pasted text: line 1, column \d+/);
    expect(await box.inputValue()).toBe(broken);
    await box.fill(SQUARE);
    await box.press("Control+Enter");
    await factsOf(page, RESULT).toMatch(/^1 cell/);
    expect(await page.locator(".picker .error").first().textContent()).toBe("");
  });

  it("stays text where its name or its contents are markup", async () => {
    const page = await visit();
    const markup = "<img src=x onerror=alert(1)>";
    await openFile(page, `${markup}.json`, SQUARE.replace("[1,1]", '[1,"<b>x</b>"]'));
    await textOf(page.getByRole("alert").first()).toMatch(/^<img src=x .*<b>x<\/b>/);
    await openFile(page, `${markup}.json`, SQUARE);
    await factsOf(page, RESULT).toMatch(/^1 cell/);
    expect(await page.locator("img, b").count()).toBe(0);
    expect((await downloaded(page, "Input", "SVG")).text).not.toContain("<img");
  });
});

describe("two clicks", () => {
  it("measure a path in the plane", async () => {
    const page = await visit();
    await hand(page, "paste", SQUARE);
    await factsOf(page, RESULT).toMatch(/^1 cell/);
    const measure = async (dx, dy) => {
      await panel(page, "Input").locator(".stage").press("Enter");
      await readout(page).toMatch(/Now click/);
      await clickIn(page, "Input", dx, dy);
      return figureOn(page);
    };
    expect((await measure(60, 80)) / (await measure(-50, 0))).toBeCloseTo(2, 1);
    await page.keyboard.press("Escape");
    await readout(page).toMatch(/Click two points/);
  });
});
