import { refine, type Refinement, type RefineOptions } from "@portalgon/intrinsic";
import { streamPortalgon } from "@portalgon/io";
import { defineCommand } from "../command.js";
import { toleranceOption } from "../options.js";
import { refinementOptions } from "../refinement.js";
import { reportRows } from "../report.js";

export const refineCommand = defineCommand<RefineOptions, Refinement>({
  name: "refine",
  description: "the same surface as Delaunay triangles with no small angle",
  inputs: ["input"],
  options: [...refinementOptions, toleranceOption],
  results: `--json gives triangleCount, vertexCount, inserted, leastAngle, exempt, repairs and
report. -o writes a portalgon of triangles, with the vertex numbers in labels.`,
  examples: [
    "refine examples/house.obj -o refined.json",
    "refine examples/wound-torus.json --min-angle 30 --max-area 0.01",
  ],
  details:
    "Every input vertex stays, and new ones are numbered after them. Triangles at a sharp cone\nor corner may keep a smaller angle; --json lists them as exempt.",
  writers: { ".json": ({ surface }) => streamPortalgon(surface) },
  solve({ inputs: [{ surface }], options, repaired }) {
    const result = refine(surface, options);
    repaired(result.surface.repairs);
    return result;
  },
  rows: ({ surface, inserted, exempt, leastAngle }) => [
    ["triangles", surface.triangleCount],
    ["new vertices", inserted],
    ["least angle", `${Number(leastAngle.toPrecision(4))}°`],
    ["exempt triangles", exempt.length],
    ...reportRows(surface.report),
  ],
  json: ({ surface, inserted, exempt, leastAngle }) => ({
    triangleCount: surface.triangleCount,
    vertexCount: surface.vertexCount,
    inserted,
    leastAngle,
    exempt: Array.from(exempt),
    repairs: surface.repairs,
    report: surface.report,
  }),
});
