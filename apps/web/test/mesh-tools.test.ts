import { readSurface } from "@portalgon/io";
import { describe as describeSurface } from "@portalgon/surface";
import { BoxGeometry, CylinderGeometry, LatheGeometry, Mesh, Vector2 } from "three";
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

const PATTERN = "Flat pattern";
/** As three.js exports it, with seams. */
const objOf = (geometry) => new OBJExporter().parse(new Mesh(geometry));
const CUBE = objOf(new BoxGeometry());
/** A square frame of four beams, each √2 wide and 1 high. */
const SECTION = [
  [3, 0],
  [5, 0],
  [5, 1],
  [3, 1],
  [3, 0],
];
const FRAME = objOf(
  new LatheGeometry(
    SECTION.map(([x, y]) => new Vector2(x, y)),
    4,
  ),
);
/** Three triangles on one edge. */
const FINS = "v 0 0 0\nv 0 1 0\nv 1 0 0\nv 0 0 1\nv -1 0 -1\nf 1 2 3\nf 2 1 4\nf 1 2 5\n";

const legend = (page, name = "Input") => textOf(panel(page, name).locator(".legend"));
const choose = (page, name, value) => page.getByRole("combobox", { name }).selectOption(value);
const isMagenta = (r, g, b) => r > 170 && g < 50 && b > 80 && b < 140;

async function drop(page, text, facts) {
  await hand(page, "drop", text, "mine.obj");
  await factsOf(page, "Input").toMatch(facts);
}

async function open(text, facts, tool) {
  const page = await visit("view=mesh&surface=bumpy-sphere");
  await drop(page, text, facts);
  await press(page, tool);
  return page;
}

/** Clicks the middle of the picture from four sides. A drag of 200 pixels is a quarter turn. */
async function layTapeRound(page) {
  const { x, y } = await panel(page, "Input").locator(".stage").boundingBox();
  for (let side = 0; side < 4; side++) {
    await clickIn(page, "Input", 0, 0);
    await page.mouse.move(x + 20, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 220, y + 20);
    await page.mouse.up();
  }
}

describe("the tape", () => {
  it("slips off one face of a prism, and round it measures the perimeter", async () => {
    const page = await open(objOf(new BoxGeometry(1, 8, 2)), /^12 triangles/, "Tape");
    for (const [x, y] of [
      [0, 0],
      [8, 0],
      [0, 12],
    ])
      await clickIn(page, "Input", x, y);
    await readout(page).toMatch(/^The loop slips off/);
    await press(page, "Undo");
    await readout(page).toMatch(/^Go on round/);
    await press(page, "Clear");
    await layTapeRound(page);
    await readout(page).toMatch(/^Taut length 6, from/);
    expect((await pixelsOf(page, "Input", isMagenta)).count).toBeGreaterThan(300);
  });

  it("slips off a spike unless it is pinned, and joins no separate parts", async () => {
    const page = await open(objOf(new CylinderGeometry(0, 1, 8, 4)), /genus 0/, "Tape");
    await layTapeRound(page);
    await readout(page).toMatch(/^The loop slips off/);
    await page.getByLabel("Pin the first point").check();
    await readout(page).toMatch(/^Taut length/);
    // The pin is on the slope, where the way round is shorter than the base.
    expect(await figureOn(page)).toSatisfy((length) => length > 1 && length < 4 * Math.SQRT2);

    await drop(page, CUBE, /^12 triangles/);
    await page.getByLabel("Weld seams").first().uncheck();
    await factsOf(page, "Input").toMatch(/6 components/);
    await clickIn(page, "Input", 0, -90);
    await clickIn(page, "Input", -20, 80);
    await readout(page).toMatch(/separate parts/);
  });
});

describe("the systole", () => {
  it("goes round a beam of a frame, can be cancelled, and is not left on other meshes", async () => {
    const page = await open(FRAME, /^32 triangles · genus 1/, "Path");
    // Both in one turn of the page, so that the search cannot end first.
    await page.getByRole("button", { name: "Systole" }).evaluate(async (tool) => {
      tool.click();
      for (let i = 0; i < 20; i++) await null;
      document.querySelector(".mesh .panels > .activity button").click();
    });
    await press(page, "Run again");
    await readout(page).toMatch(/^Systole/);
    expect(await figureOn(page)).toBeCloseTo(2 * Math.SQRT2 + 2, 5);
    expect((await pixelsOf(page, "Input", isMagenta)).count).toBeGreaterThan(100);

    await drop(page, FINS, /^3 triangles/);
    await textOf(page.locator(".error").first()).toMatch(/the systole needs an oriented surface$/);
    await readout(page).toMatch(/^The shortest loop/);
    await legend(page).not.toMatch(/systole/);
    await drop(page, CUBE, /^12 triangles/);
    await readout(page).toMatch(/^There is no systole/);
    await textOf(page.locator(".error").first()).toBe("");
  });
});

describe("the comb", () => {
  it("has indices that sum to the Euler characteristic", async () => {
    const page = await open(CUBE, /^12 triangles/, "Comb");
    await choose(page, "Symmetry", "4");
    // Crosses follow the edges of a cube, and turn a quarter at each corner.
    await readout(page).toMatch(
      /^Singularities 8 \(8 positive, 0 negative\), whose indices sum to 2/,
    );
    await legend(page).toMatch(/^streamlinepositive indexThe sum is the Euler/);
    const lines = await pixelsOf(page, "Input", (r, g, b) => b > r + 60);
    expect(lines.count).toBeGreaterThan(3000);
    await choose(page, "Symmetry", "1");
    await readout(page).toMatch(
      /^Singularities 2 \(2 positive, 0 negative\), whose indices sum to 2/,
    );
    await drop(page, FRAME, /genus 1/);
    await readout(page).toMatch(/^Singularities (0|.*sum to 0)\D/);
  });

  // The solver falls back on JavaScript without a word, so nothing else would show this.
  it("is solved in WebAssembly, under the page's policy", async () => {
    const page = await visit();
    const spy = `WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...all) { super(...all); new BroadcastChannel("spy").postMessage("ran"); }
    };`;
    await page.route(/assets\/worker-.*\.js$/, async (route) => {
      const body = spy + (await (await fetch(route.request().url())).text());
      await route.fulfill({ contentType: "text/javascript", body });
    });
    await page.reload();
    await page.evaluate(() => {
      window.spy = new BroadcastChannel("spy");
      window.spy.onmessage = ({ data }) => (document.title = data);
    });
    await drop(page, CUBE, /^12 triangles/);
    await press(page, "Comb");
    await readout(page).toMatch(/^Singularities/);
    await expect.poll(() => page.title(), { timeout: 5000 }).toBe("ran");
  });
});

describe("the pattern", () => {
  it("of half a hexagonal tube is a rectangle at true size, on the page and in its files", async () => {
    const tube = objOf(new CylinderGeometry(1, 1, 2, 3, 1, true, 0, Math.PI));
    const page = await open(tube, /^6 triangles/, "Flatten");
    await readout(page).toMatch(/at true size/);
    await factsOf(page, PATTERN).toBe("1 piece · 3 by 2");
    await legend(page, PATTERN).toMatch(/A square is 0\.1 wide\.$/);
    const { width, height } = await panel(page, PATTERN).locator(".stage").boundingBox();
    const { x, y, count } = await pixelsOf(
      page,
      PATTERN,
      (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 35,
    );
    const [across, down] = [width * (x[1] - x[0]), height * (y[1] - y[0])];
    expect(across / down).toBeCloseTo(3 / 2, 1);
    // Every other square is coloured.
    expect(count / (across * down)).toBeCloseTo(1 / 2, 1);

    await choose(page, "Unit in the SVG", "cm");
    const svg = await downloaded(page, PATTERN, "SVG");
    expect(svg.name).toBe("mine-pattern.svg");
    // With a margin of 0.6 mm.
    expect(svg.text).toContain('width="31.2mm" height="21.2mm"');
    const obj = await downloaded(page, PATTERN, "OBJ");
    const uv = [...obj.text.matchAll(/^vt (\S+) (\S+)/gm)];
    const most = [1, 2].map((k) => Math.max(...uv.map((pair) => +pair[k])));
    expect(most).toEqual([expect.closeTo(1, 5), expect.closeTo(2 / 3, 5)]);
    const { name, bytes, text } = await downloaded(page, PATTERN, "GLB");
    expect(text).toContain("TEXCOORD_0");
    expect(describeSurface(await readSurface(bytes, { name })).area).toBeCloseTo(6, 4);

    await press(page, "Path");
    await factsOf(page, "Intrinsic triangulation").toMatch(/^6 triangles/);
    await legend(page).not.toMatch(/boundary/);
  });

  it("of a ball keeps within the stretch that is chosen", async () => {
    const page = await visit("view=mesh&surface=bumpy-sphere");
    await factsOf(page, "Input").toMatch(/genus 0/);
    await press(page, "Flatten");
    const stretch = async () => {
      const [min, max] = (await page.locator(".readout strong").textContent()).split(" to ");
      return Math.max(1 / min, max);
    };
    expect(await stretch()).toSatisfy((factor) => factor > 1.21 && factor < 2.01);
    await choose(page, "Stretch at most", "1.2");
    expect(await stretch()).toSatisfy((factor) => factor > 1 && factor < 1.21);
    await hand(page, "drop", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "triangle.obj");
    await factsOf(page, "Input").toMatch(/^1 triangle/);
    expect(await page.getByLabel("Stretch at most").inputValue()).toBe("1.2");
  });
});
