import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe as measure, PortalgonError, prepare } from "portalgon";
import { describe, expect, it } from "vitest";
import { root } from "./support/markdown.js";
import { randomOf } from "./support/untidy-meshes.js";
import { FUNCTIONS } from "./support/ways/functions.js";
import { MESH_WAYS, MESHES } from "./support/ways/meshes.js";
import { PORTALGON_WAYS, PORTALGONS, vertexCountOf } from "./support/ways/portalgons.js";

// Surfaces × ways of writing them × public functions. Each cell gives the answer of the tidy form,
// or a refusal or a report that names what is wrong with the way of writing.

const SEED = Number(process.env.SEED ?? 1);

/** Every way of writing a surface, each also prepared. The tidy form comes first. */
function formsOf(surface, ways, vertices) {
  const random = randomOf(SEED);
  const tidy = ways.tidy(surface).input;
  const size = Math.sqrt(measure(tidy).area);
  const common = { tidy, size, vertices, scale: 1, vertex: (v) => v };
  return Object.entries(ways).flatMap(([name, way]) => {
    const form = { ...common, name, isRounded: /rounded/.test(name), ...way(surface, random) };
    return [form, { ...form, name: `${name}, prepared`, input: prepare(form.input) }];
  });
}

const SURFACES = [
  ...Object.entries(MESHES).map(([name, make]) => {
    const mesh = make(SEED);
    return [name, formsOf(mesh, MESH_WAYS, [...new Set(mesh.faces.flat())])];
  }),
  ...Object.entries(PORTALGONS).map(([name, make]) => {
    const vertices = [...Array(vertexCountOf(make())).keys()];
    return [name, formsOf(make(), PORTALGON_WAYS, vertices)];
  }),
];

/** All that a result tells its user of the input. */
function reportOf(result) {
  const parts = [result, result?.surface, result?.delaunay, result?.tessellation];
  return [...parts, ...(result?.tessellations ?? [])]
    .flatMap((part) => [...(part?.repairs ?? []).map(({ kind }) => kind), ...(part?.notes ?? [])])
    .join("; ");
}

function outcomeOf({ call, read }, form) {
  let report = "";
  try {
    const result = call(form.input, form);
    report = reportOf(result);
    return { answer: read(result, form, form.input), report };
  } catch (error) {
    if (!(error instanceof PortalgonError)) throw error;
    return { refusal: error.code, report: `${report}; ${error.message}` };
  }
}

function areClose(a, b) {
  if (typeof a === "number") return a === b || Math.abs(a - b) <= 1e-7 * (1 + Math.abs(a));
  if (typeof a !== "object" || !a || !b) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => areClose(a[key], b[key]));
}

describe("the same surface gives the same answer, however it is written", () => {
  it.each(Object.entries(FUNCTIONS))("%s", (name, probe) => {
    const faults = [];
    let agreed = 0;
    for (const [surface, [tidy, ...forms]] of SURFACES) {
      if (probe.on && !probe.on.test(surface)) continue;
      const right = outcomeOf(probe, tidy);
      for (const form of forms) {
        const { answer, refusal, report } = outcomeOf(probe, form);
        const isSame = !refusal === !right.refusal && areClose(right.answer, answer);
        if (isSame && !refusal) agreed++;
        if (isSame || form.fault?.test(report)) continue;
        // These two say by their names and types that they take nothing but a mesh.
        if (/^mesh/.test(name) && refusal === "argument" && !("positions" in form.input)) continue;
        const [got, wanted] = [{ answer, report }, right].map((x) => JSON.stringify(x));
        faults.push(`${surface}, ${form.name}: ${got} for ${wanted}`);
      }
    }
    expect(faults).toEqual([]);
    expect(agreed).toBeGreaterThan(5);
  });

  it("is tried on every public function that takes a surface", () => {
    const folder = join(root, "test/api");
    const records = readdirSync(folder).filter((file) => file.endsWith(".txt"));
    const text = records.map((file) => readFileSync(join(folder, file), "utf8")).join("");
    const SURFACE =
      /(?<=^export function )\w+(?=\([^)]*: (WithExactNumbers<)?(AnySurface|Surface(Input|Result)|Mesh(Input)?|(Exact)?Portalgon)\b)/gm;
    expect(Object.keys(FUNCTIONS).sort()).toEqual([...new Set(text.match(SURFACE))].sort());
  });
});
