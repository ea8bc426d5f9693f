import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { warn } from "../src/terminal.js";
import { readValues } from "../src/values-file.js";

vi.mock("../src/terminal.js", () => ({ warn: vi.fn() }));
const folder = mkdtempSync(join(tmpdir(), "portalgon-values-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(contents) {
  vi.mocked(warn).mockClear();
  writeFileSync(join(folder, "u.csv"), contents);
  const values = [...readValues(join(folder, "u.csv"))];
  return { values, said: vi.mocked(warn).mock.calls.join() };
}

it.each([
  "1.5\n-2\n0.25",
  "\ufeffheat\r\n1.5\r\n\r\n−2\r\n2.5E-1\r\n",
  '"vertex","value"\n"0","1.5"\n"1","-2"\n"2","0.25"',
  'vertex,u\n0,"1,5"\n1,-2\n2,"0,25"',
  "vertex;value\n0;1,5\n;\n1;-2\n2;0,25",
  "sep=;\n0;1,5\n1;-2\n2;0,25",
  "0\t1,5\r1\t-2\r2\t0,25",
  "0,1.5\n1,-2\n2,0.25",
  "1.500\n-2.000\n0.250",
  "value\n1,5\n-2\n0,25",
  "heat,Vertex\n0.25,2\n1.5,0\n-2,1",
  "Run 3; plate, hot\nExported,2024\n\nvertex,value\n,K\nv0,1.5\nv1,-2\nv2,0.25",
  ",0\n0,1.5\n1,-2\n2,0.25",
  ",vertex,u\n0,1,-2\n1,0,1.5\n2,2,0.25",
  ",vertex,u\n1,1,-2\n0,0,1.5\n2,2,0.25",
  'x,value,note,\n7,1.5,a,\n8,-2,"b,\nc",\n9,0.25,d,',
  "# vertex value\n0.0e+00   1.5e+00\n# half way\n1.0e+00  -2.0e+00\n2.0e+00   2.5e-01",
  Buffer.from("\ufeffvertex\tvalue\n0\t1.5\n1\t-2\n2\t0.25", "utf16le"),
])("reads %j with nothing to say", (contents) => {
  expect(read(contents)).toEqual({ values: [1.5, -2, 0.25], said: "" });
});

it("tells the values from the vertices by name, where both count", () => {
  expect(read("value,vertex\n0,1\n1,2\n2,0").values).toEqual([2, 0, 1]);
});

it.each([
  ['"","x"\n"1",5\n"2",6', [5, 6], /count from 1/],
  ["0,5\n1,5", [5, 5], /line 1: "0,5" is read as a vertex and its value, but may be a decimal/],
  ["heat\n0,5\n1,5", [5, 5], /line 2: .* may be a decimal/],
  ["value\n0,5\n1,25", [0.5, 1.25], /line 2: "0,5" is read as one number/],
  ["Wert\n1.000\n2.500\n750", [1, 2.5, 750], /line 2: read "1.000" as 1; if it means 1000/],
  ["0\t750\n1\t12.000", [750, 12], /line 2: .* 12000/],
  ["7,5\n2", [7.5, 2], /line 1: .*decimal comma/],
  ["0;1.234\n1;2", [1.234, 2], /line 1: read "1.234" as 1.234/],
  ["0;1.234\n1;2,5", [1234, 2.5], /line 1: read "1.234" as 1234/],
])("says how it reads %j", (contents, values, said) => {
  expect(read(contents)).toEqual({ values, said: expect.stringMatching(said) });
});

it.each([
  ["", /no line holds a number/],
  ["1,5\n2,5", /line 1: "1,5" may be a vertex and a value, or a decimal/],
  ["0;1,234\n1;2", /line 1: "1,234" may be 1.234 or 1234/],
  ["0;1,5\n1;2.5", /line 1: .* decimal comma, but .* line 2/],
  ["vertex,a,b\n0,1,2\n1,3,4", /columns "a", "b"/],
  ["vertex,u\n0,1\n1,\n2,3", /line 3: .* empty cell/],
  ["vertex,u\n0,\n1,\n2,", /line 2: expected a finite number/],
  ["0,\n1,\n2,3", /line/],
  ["0,a\n1,b\n2,c", /line 1: expected a finite number/],
  ["vertex,u\n0,1,5\n1,2,5", /line 2: too many cells/],
  ["vertex,u\n0,1\n0,2", /line 3: vertex 0 has a value already/],
  ["vertex\n0\n1", /line 2: .* beside the vertex/],
  ["NaN\n1\n2", /line 1: .* "NaN"/],
  ["#N/A\n1\n2", /line 1: .* "#N\/A"/],
  ["1\n\n#DIV/0!\n2", /line 3/],
  ['0,1\n1,"2\n2,3', /line 2: a quote/],
])("refuses %j", (contents, message) => {
  expect(() => read(contents)).toThrow(message);
});
