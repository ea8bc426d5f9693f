import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { EquationOptions, EquationSurface } from "@portalgon/laplacian";
import { commonSubdivision, transfer } from "@portalgon/overlay";
import type { AnySurface } from "@portalgon/surface";
import { InvalidArgumentError, Option } from "commander";
import { Failure } from "./failure.js";
import { formatJson, rounded } from "./format.js";
import type { Job } from "./job.js";
import { functionWriters, type LaplacianFlags } from "./laplacian-flags.js";
import { numberOf, readValues } from "./values-file.js";

// What `poisson` and `heat` share.

export const VALUES_HELP = `--fix holds only the vertex named, and none that refinement inserts beside it.

Files of values:
  A table in UTF-8 or UTF-16 has a row for each vertex: "value", or "vertex,value" as -o
  writes it. If it leaves out the inserted vertices, their values are interpolated.

  Cells are parted by commas, semicolons, tabs, bars or spaces, and may be quoted. Titles,
  blank rows and # comments are passed over. With a column headed "vertex", or an index
  column, rows may come in any order. The values are the only other column of numbers, or the
  one headed "value". All rows use a decimal point, or all a decimal comma.

  What could mean two things, such as 1,234 where no other number shows the decimal mark, is
  refused with its line. Vertices numbered from 1, and thousands that may be grouped, get a
  warning. So do the lines 0,5 and 1,5 and 2,5: they are decimals under the lone heading
  "value", and otherwise vertices and their values.`;

type VertexValue = readonly [vertex: number, value: number];

export interface EquationFlags extends LaplacianFlags {
  readonly source?: readonly VertexValue[];
  readonly fix?: readonly VertexValue[];
  readonly boundary?: number;
}

export interface Solved extends EquationSurface {
  readonly values: Float64Array;
}

export function finiteNumber(text: string): number {
  const value = numberOf(text);
  if (value === undefined) throw new InvalidArgumentError("Expected a finite number.");
  return value;
}

function addVertexValue(text: string, earlier: VertexValue[] = []): VertexValue[] {
  const [, vertex, value] = /^\s*v(\d+)\s*=(.*)$/.exec(text) ?? [];
  if (vertex === undefined)
    throw new InvalidArgumentError("Expected a vertex and a value, as v12=0.5.");
  return [...earlier, [Number(vertex), finiteNumber(value)]];
}

export const equationFlags: readonly Option[] = [
  new Option(
    "--source <vertex=amount>",
    "add this much at one vertex, as v12=1; may be repeated",
  ).argParser(addVertexValue),
  new Option("--fix <vertex=value>", "hold a vertex at a value; may be repeated").argParser(
    addVertexValue,
  ),
  new Option(
    "--boundary <value>",
    "hold the boundary at a value (default: nothing flows across it)",
  ).argParser(finiteNumber),
];

/** Refuses an equation whose answer is zero for lack of flags. `own` is the command's function. */
export function checkPosed<Flags extends EquationFlags>(
  flags: Flags,
  own: keyof Flags & string,
): void {
  if (flags[own] !== undefined || flags.source || flags.fix || flags.boundary !== undefined) return;
  throw new PortalgonError("argument", `give --${own}, --source, --fix or --boundary`);
}

export function fixedOptions({ fix = [], boundary }: EquationFlags): EquationOptions {
  return { fixed: fix.map(([vertex]) => vertex), fixBoundary: boundary !== undefined };
}

/** A value for each of the solver's fixed vertices. */
export function fixedValues(
  { fixed, areas }: EquationSurface,
  { fix = [], boundary }: EquationFlags,
): Float64Array {
  const last = new Map(fix);
  for (const [vertex, value] of fix) {
    checkVertex(areas, vertex, "fix");
    if (last.get(vertex) === value) continue;
    const cause = `vertex ${vertex} cannot be held at both ${value} and ${last.get(vertex)}`;
    throw new PortalgonError("argument", cause, "fix");
  }
  if (boundary !== undefined && fixed.length === 0) {
    throw new PortalgonError("argument", "the surface has none", "boundary");
  }
  return Float64Array.from(fixed, (_, k) => (k < fix.length ? fix[k][1] : boundary!));
}

function checkVertex(areas: Float64Array, vertex: number, flag: string): void {
  if (areas[vertex] > 0) return;
  const cause =
    vertex < areas.length ? `vertex ${vertex} is in no face` : `there is no vertex ${vertex}`;
  throw new PortalgonError("point", cause, flag);
}

/** The values of a file. If it lists only the input's vertices, inserted ones are interpolated. */
function valuesOn(
  path: string,
  surface: AnySurface,
  count: number,
  monitor: Monitor,
): Float64Array {
  const values = readValues(path);
  if (values.length === count) return values;
  const subdivision = "toState" in surface ? commonSubdivision(surface, monitor) : undefined;
  const wanted = subdivision?.input.vertexCount ?? count;
  if (subdivision && values.length === wanted) {
    return transfer(subdivision, values, { from: "input", to: "intrinsic" });
  }
  throw new Failure(
    `${path}: expected a value for each of ${wanted} vertices, found ${values.length}`,
  );
}

/** The function that a flag gives as a number or a file, plus the point sources. */
export function functionOf(
  given: string,
  surface: AnySurface,
  { areas }: EquationSurface,
  { source = [], onProgress, signal }: EquationFlags & Monitor,
): Float64Array {
  const constant = numberOf(given);
  const values =
    constant === undefined
      ? valuesOn(given, surface, areas.length, { onProgress, signal })
      : areas.map(() => constant);
  for (const [vertex, amount] of source) {
    checkVertex(areas, vertex, "source");
    values[vertex] += amount / areas[vertex];
  }
  return values;
}

/** How a solution is shown and written. `name` heads its column. */
export function solutionOutputs<Flags>(
  name: string,
): Pick<Job<Flags, Solved>, "writers" | "rows" | "json"> {
  const integralOf = ({ values, areas }: Solved): number =>
    areas.reduce((sum, area, v) => sum + area * values[v], 0);
  return {
    writers: {
      ".json": ({ values }) => formatJson({ values }),
      ...functionWriters<Flags, Solved>(({ values }) => ({ values: { [name]: values } })),
    },
    rows(solved) {
      const { values, areas, fixed } = solved;
      const extreme = (sign: number): string => {
        const best = values.reduce(
          (at, x, v) => (areas[v] > 0 && !(sign * x <= sign * values[at]) ? v : at),
          -1,
        );
        return `${rounded(values[best])}, at v${best}`;
      };
      return [
        ["vertices", values.length],
        ["fixed", fixed.length],
        ["least", extreme(-1)],
        ["greatest", extreme(1)],
        ["integral", integralOf(solved)],
      ];
    },
    json: (solved) => ({
      values: solved.values,
      integral: integralOf(solved),
      repairs: solved.repairs,
    }),
  };
}
