import { flatStratum, type StratumComponent } from "@portalgon/flat";
import { geodesics, type Happiness } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import {
  type AnySurface,
  type ConeAngle,
  describe,
  type DescribeOptions,
  type Description,
  type Structure,
} from "@portalgon/surface";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { counted, rounded, type Row } from "../format.js";
import { toleranceOption } from "../options.js";

const MOST_LISTED = 8;

/** As in "8 × 1.5π, 2 × 2π", or only the range if there are many kinds. */
function listAngles(angles: readonly ConeAngle[]): string {
  const counts = new Map<string, number>();
  for (const angle of Float64Array.from(angles, ({ angle }) => angle).sort()) {
    const text = `${rounded(angle / Math.PI)}π`.replace(/^1π$/, "π");
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const kinds = [...counts.keys()];
  if (kinds.length > MOST_LISTED) return `${angles.length}, from ${kinds[0]} to ${kinds.at(-1)}`;
  return kinds.map((text) => `${counts.get(text)} × ${text}`).join(", ");
}

function angleRows({ coneAngles }: Description): Row[] {
  const interior = coneAngles.filter(({ boundary }) => !boundary);
  const corners = coneAngles.filter(({ boundary }) => boundary);
  const rows: Row[] = [["cone angles", listAngles(interior) || "none"]];
  return corners.length > 0 ? [...rows, ["boundary angles", listAngles(corners)]] : rows;
}

function componentRows({ components }: Description): Row[] {
  if (components.length === 1 || components.length > MOST_LISTED) return [];
  return components.map(({ genus, boundaries, area }, i) => {
    const size = typeof area === "number" ? rounded(area) : area;
    return [`  ${i}`, `genus ${genus}, ${counted(boundaries, "boundary curve")}, area ${size}`];
  });
}

/** What does not depend on how the polygons are turned. */
interface Holonomy {
  readonly holonomy: { readonly structure: Structure; readonly stratum?: readonly number[] };
  readonly stratumComponent: StratumComponent | null;
  /** Why the component is not known. */
  readonly stratumUndecided?: string;
}

function holonomyOf(
  surface: AnySurface,
  description: Description,
  options: DescribeOptions,
): Holonomy {
  const { structure = "cone", stratum, coneAngles } = description;
  const asDrawn = { holonomy: { structure, stratum }, stratumComponent: null };
  const isFar = ({ angle, boundary }: ConeAngle): boolean =>
    boundary || Math.abs(Math.sin(angle)) > 0.01;
  if (structure === "cone" && coneAngles.some(isFar)) return asDrawn;
  // These strata are connected, which spares most large surfaces a second reading.
  const isConnected = stratum && stratum.length > 2 && stratum.some((order) => order % 2 === 1);
  if (structure === "translation" && isConnected) return asDrawn;
  try {
    const found = flatStratum(surface, options);
    const holonomy = { structure: found.structure, stratum: found.orders ?? undefined };
    return { holonomy, stratumComponent: found.component };
  } catch (error) {
    const isUndecided =
      error instanceof PortalgonError && ["limit", "rounding"].includes(error.code);
    if (isUndecided) return { ...asDrawn, stratumUndecided: error.message };
    throw error;
  }
}

function structureRows(result: Description & Holonomy): Row[] {
  const { structure, stratum } = result.holonomy;
  const turned = structure === result.structure ? "" : ", once its polygons are turned to fit";
  const rows: Row[] = [["structure", structure + turned]];
  if (!stratum) return rows;
  // Runs of equal orders are written as powers once the list grows long.
  const counts = new Map<number, number>();
  for (const order of stratum) counts.set(order, (counts.get(order) ?? 0) + 1);
  const powers = Array.from(counts, ([order, n]) => (n > 1 ? `${order}^${n}` : order));
  const orders = (stratum.length > MOST_LISTED ? powers : stratum).join(", ");
  rows.push(["stratum", `${structure === "translation" ? "H" : "Q"}(${orders || 0})`]);
  const component = result.stratumUndecided
    ? `undecided: ${result.stratumUndecided}`
    : result.stratumComponent;
  return component ? [...rows, ["its component", component]] : rows;
}

function describeBoundary({ boundaries, boundaryEdges }: Description): string {
  if (boundaries === 0) return "none";
  return `${counted(boundaries, "curve")}, ${counted(boundaryEdges, "edge")}`;
}

function happinessRows({ visits, crossings, capped, samples }: Happiness): Row[] {
  const end = capped ? "; counting stopped at its cap" : "";
  return [
    ["happiness", `at least ${counted(visits, "visit")} to one polygon`],
    ["", `at least ${counted(crossings, "crossing")} of one edge`],
    ["", `seen on ${counted(samples, "sample path")}${end}`],
  ];
}

type Options = DescribeOptions & { readonly happiness?: boolean };
type Result = Description & Holonomy & { readonly happiness?: Happiness };

export const infoCommand = defineCommand<Options, Result>({
  name: "info",
  description: "topology, area, cone angles, stratum and aspect ratio",
  inputs: ["input"],
  options: [
    new Option("--happiness", "also count how often sample shortest paths return to one polygon"),
    toleranceOption,
  ],
  results: `--json gives genus, eulerCharacteristic, area, boundaries, boundaryEdges, triangles,
edges, vertices and singularities, in all and for each of the components. It also gives
coneAngles in radians, aspectRatio, repairs, and rounded, which says that some glued sides are
equal only within the tolerance. An area or aspect ratio beyond 1e±300 is a string, such as
"5e+599".
Its structure and stratum are as drawn, and holonomy has the two however the polygons are
turned. stratumComponent is the component of that stratum, or null; if a limit or coarse
rounding hides it, stratumUndecided says so. happiness has visits, crossings, capped and
samples.`,
  examples: ["info examples/wound-torus.json", "info examples/house.obj --json"],
  solve({ inputs: [{ surface }], options, repaired }) {
    const drawn = describe(surface, options);
    const description = { ...drawn, ...holonomyOf(surface, drawn, options) };
    repaired(description.repairs);
    if (!options.happiness) return description;
    return { ...description, happiness: geodesics(surface, options).happiness() };
  },
  rows: (description) => [
    ["components", description.components.length],
    ...componentRows(description),
    ["genus", description.genus],
    ["boundary", describeBoundary(description)],
    ["triangles", description.triangles],
    ["vertices", `${description.vertices} (${description.singularities} singular)`],
    ["area", description.area],
    ...angleRows(description),
    ...structureRows(description),
    ["aspect ratio", description.aspectRatio],
    ...(description.happiness ? happinessRows(description.happiness) : []),
  ],
  json: (description) => ({ ...description, numberOf: undefined }),
});
