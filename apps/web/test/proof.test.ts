import { describe, expect, it } from "vitest";
import { factsOf, hand, press, textOf, visit } from "./browser.js";

const RESULT = "Delaunay tessellation";
const markOf = (page) => page.getByRole("group", { name: "Proof" });
const proof = (page) => textOf(markOf(page));
const polygon = (corners, gluings = []) => JSON.stringify({ polygons: [corners], gluings });
const SIDES = JSON.parse("[[[0,0],[0,2]], [[0,1],[0,3]]]");
const torus = (x, y) => polygon(JSON.parse(`[[0,0], [1,0], [${x + 1},${y}], [${x},${y}]]`), SIDES);

describe("the checker's mark", () => {
  it("says what is proved, and what is left to the tolerance", async () => {
    // A regular octagon is one cell, into which five diagonals are merged.
    const page = await visit("surface=octagon&winding=40");
    await proof(page).toMatch(/^Proved.* ties.*tolerance: 5 edges merged into cells\.$/);
    // The acute triangles of this lattice have no circle in common.
    await hand(page, "paste", torus(7.5, 1));
    await proof(page).toMatch(/^Proved.*arithmetic\. Left to the tolerance: nothing\.$/);

    // Two tori side by side, of which one vertex must stay.
    const corners = JSON.parse("[[0,0], [1,0], [2,0], [2.5,1], [1.5,1], [0.5,1]]");
    const gluings = JSON.parse("[[[0,0],[0,4]], [[0,1],[0,3]], [[0,2],[0,5]]]");
    await hand(page, "paste", polygon(corners, gluings));
    await proof(page).toMatch(/tolerance: 1 flat vertex removed\.$/);
    await page.getByLabel("Keep flat vertices").check();
    await proof(page).toMatch(/tolerance: nothing\.$/);
  });

  it("says why there is no proof, and leaves the pictures standing", async () => {
    const page = await visit("surface=icosahedron&winding=1");
    await proof(page).toMatch(/^Not provedThe gallery rounds/);
    await hand(page, "paste", torus(0.5, 1).replace("1.5", "1.50000000000001"));
    await proof(page).toMatch(/^Not provedGluing \d: .* equal only up to rounding/);
    await factsOf(page, RESULT).toBe("2 cells · 3 edges · 1 vertex");
    expect(await page.locator(".picker .error").first().textContent()).toBe("");
    await hand(page, "paste", "{ broken");
    await textOf(page.locator(".picker .error").first()).toMatch(/^pasted text/);
    await proof(page).toBe("");
  });

  it("covers a mended mesh but not its refinement, and waits to be asked on a large file", async () => {
    const page = await visit("view=mesh");
    const rhombus = "v -4 0 0\nv 4 0 0\nv 0 0 -1\nv 0 0 1\nf 1 2 3\nf 2 1 4\nf 2 1 4\n";
    await hand(page, "drop", "# padding\n".repeat(60_000) + rhombus, "large.obj");
    await proof(page).toMatch(/^Not proved.*so large a file/);
    await press(markOf(page), "Prove it");
    await proof(page).toMatch(/^ProvedThe .*after repairs.*tolerance: nothing\.$/);
    await page.getByRole("slider", { name: "Refine to" }).fill("20");
    await proof(page).toMatch(/^Proved before refinement/);
  });
});
