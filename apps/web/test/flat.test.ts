import { describe, expect, it } from "vitest";
import { downloaded, factsOf, panel, pictureOf, press, textOf, type, visit } from "./browser.js";

const status = (page) => textOf(page.locator(".flat .verdict"));

describe("the view of flat surfaces", () => {
  it("follows a matrix that is typed, dragged or flowed", async () => {
    const page = await visit("view=flat&surface=octagon&winding=30");
    await status(page).toBe("Translation surface of genus 2 in H(2).");
    await factsOf(page, "Delaunay cells").toBe("1 cell, proved.");
    const octagon = await pictureOf(page, "Delaunay cells");

    await type(page, "Matrix entry b", "10^20 * (2 + 2*sqrt(2))");
    await factsOf(page, "Delaunay cells").toMatch(/^1 cell, proved.*in the Veech group/);
    await type(page, "Matrix entry b", "1/(2 - sqrt(4))");
    await textOf(panel(page, "Delaunay cells").locator(".stage")).toMatch(/^entry b: .*zero/);
    await press(page, "Reset");
    await factsOf(page, "Delaunay cells").toBe("1 cell, proved.");

    const handle = page.getByLabel("Image of (0, 1)");
    const { x, y, width, height } = await handle.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 16.4, y + height / 2, { steps: 4 });
    await page.mouse.up();
    await handle.press("ArrowUp");
    const entries = () =>
      Promise.all([..."abcd"].map((e) => page.getByLabel(`Matrix entry ${e}`).inputValue()));
    await expect.poll(entries).toEqual(["1", "0.5", "0", "1.05"]);
    await factsOf(page, "Delaunay cells").toBe("6 cells, proved.");
    const file = JSON.parse((await downloaded(page, "Delaunay cells", "JSON")).text);
    expect([file.version, file.polygons.length]).toEqual([2, 6]);

    await press(page, "Reset");
    await press(page, "Run");
    await expect
      .poll(async () => Number(await page.getByLabel("Time of the flow").inputValue()))
      .toBeGreaterThan(0.3);
    await press(page, "Pause");
    expect(await pictureOf(page, "Delaunay cells")).not.toBe(octagon);
  });

  it("gives the connections of a golden L, and the cylinders of a typed or clicked direction", async () => {
    const page = await visit("view=flat&surface=golden-l&winding=5");
    await page.getByLabel("Number of saddle connections").fill("0");
    await factsOf(page, "Saddle connections").toBe("4 connections up to length 0.618.");
    await factsOf(page, "Cylinders").toBe("2 cylinders: the direction is periodic.");
    await textOf(panel(page, "Cylinders").locator(".legend")).toMatch(/circumference 1.618/);

    await panel(page, "Their vectors").locator(".stage").scrollIntoViewIfNeeded();
    const { x, y, width, height } = await panel(page, "Their vectors")
      .locator(".stage")
      .boundingBox();
    await page.mouse.click(x + width / 2 + 10, y + height / 4);
    await expect.poll(() => page.getByLabel("Direction y").inputValue()).toBe("1");
    expect(await page.getByLabel("Direction x").inputValue()).toBe("0");

    await type(page, "Direction x", "sqrt(2)");
    await factsOf(page, "Cylinders").toBe("0 cylinders; 100% of the area is undecided.");
    await type(page, "Direction x", "sqrt(");
    await textOf(panel(page, "Cylinders").locator(".stage")).toMatch(/^direction: /);
  });

  it("unfolds a typed table, and offers to unfold a cone surface", async () => {
    const page = await visit("view=flat&surface=cube&winding=0");
    await status(page).toMatch(/no translation or half-translation surface/);
    await press(page, "Unfold this surface");
    await status(page).toBe("Translation surface of genus 9 in H(2, 2, 2, 2, 2, 2, 2, 2).");
    await type(page, "Corners of a billiard table", "0,0; 4,0; 0,3");
    await textOf(page.locator(".flat .error")).toMatch(/rational/);
    await type(page, "Corners of a billiard table", "0,0; 3,0; 2,sqrt(3); 0,sqrt(3)");
    await status(page).toBe("Translation surface of genus 2 in H(1, 1).");
    await page.getByRole("combobox").first().selectOption("dodecahedron");
    await press(page, "Take the octagon");
    await status(page).toMatch(/H\(2\)/);
  });

  it("fits a phone", async () => {
    const page = await visit("view=flat&surface=pillowcase", {
      viewport: { width: 360, height: 740 },
    });
    await status(page).toBe("Half-translation surface of genus 0 in Q(-1, -1, -1, -1).");
    await factsOf(page, "Cylinders").toMatch(/periodic/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );
  });
});
