import { readFileSync } from "node:fs";
import { join } from "node:path";
import { regularPolygonSurface } from "@portalgon/gallery";
import { expect, it } from "vitest";
import { portalgon, readJson, refusal, scratch, summary } from "./cli.js";

const octagon = "examples/exact-octagon.json";

it("gives the whole group, and its domain in a file", () => {
  const [json, svg] = ["group.json", "domain.svg"].map((name) => join(scratch(), name));
  const group = summary(["veech", octagon, "-o", json]);
  delete group.seconds;
  expect(group).toMatchObject({ isLattice: true, cuspCount: 2, eulerCharacteristic: "-3/4" });
  expect(group).not.toHaveProperty("domain");
  expect(readJson(json)).toMatchObject({ ...group, domain: { tiles: { length: 2 } } });
  expect(portalgon(["veech", octagon, "-o", svg]).stdout).toMatch(/1 of order 4/);
  expect(readFileSync(svg, "utf8")).toContain("A fundamental domain");
});

it("says that short decimals may be why a group is undecided", () => {
  const input = JSON.stringify(regularPolygonSurface(8, { digits: 3 }));
  expect(portalgon(["veech", "-", "--budget", "3"], { input }).stdout).toMatch(
    /undecided.*if they are rounded/,
  );
});

it("says when the budget ends, and refuses rounded input", () => {
  const { status, stdout } = portalgon(["veech", octagon, "--budget", "1"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("undecided")]);
  expect(refusal(["veech", "examples/octagon.json"])).toContain("rounded, to 40 digits");
});
