import type { Monitor } from "@portalgon/geometry";
import { formatPowerOfTwo, scale } from "@portalgon/geometry/internal";
import {
  findComponents,
  findVertices,
  next,
  NONE,
  triangleOf,
  type Vertices,
} from "../triangulation/connectivity.js";
import type { AnySurface, Repair, SurfaceInput } from "../input.js";
import { checkTolerance, loadSource } from "../source/load.js";
import { numbered } from "../source/numbering.js";
import { logAspectRatio, type Source } from "../source/source.js";
import { stratumOf, type Structure, structureOf } from "./structure.js";
import { measureTriangles, WideSum } from "./triangles.js";

/** A positive number; beyond 1e±300 it is text such as `"5e+599"`, so it is never 0 or Infinity. */
export type Magnitude = number | string;

/** The topology and area of a surface, or of one component. Counts are of its triangulation. */
export interface Measures {
  readonly triangles: number;
  readonly edges: number;
  readonly vertices: number;
  readonly eulerCharacteristic: number;
  readonly genus: number;
  /** How many closed curves make up the boundary. */
  readonly boundaries: number;
  readonly boundaryEdges: number;
  /** How many interior vertices have an angle further from 2π than the tolerance. */
  readonly singularities: number;
  readonly area: Magnitude;
}

/** The angle round one vertex. */
export interface ConeAngle {
  /** The input's number for it; `null` for the midpoint of a folded side. */
  readonly vertex: number | null;
  /** In radians. */
  readonly angle: number;
  readonly boundary: boolean;
}

/** What `describe` finds. Its own measures are the sums over the components. */
export interface Description extends Measures {
  /** In the order of their first polygons. */
  readonly components: readonly Measures[];
  /** The longest side over the smallest height, among the triangles that the input is cut into. */
  readonly aspectRatio: Magnitude;
  /** In the order of the input's vertices, then the midpoints of folded sides. */
  readonly coneAngles: readonly ConeAngle[];
  /** Whether its gluings keep directions. `describe` always gives it. */
  readonly structure?: Structure;
  /**
   * Unless it is a cone surface: the orders of its singularities, descending. Order k is an angle of
   * 2(k + 1)π on a translation surface, and (k + 2)π on a half-translation surface.
   */
  readonly stratum?: readonly number[];
  /** Whether some glued sides are equal only within the tolerance. */
  readonly rounded: boolean;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
}

export interface DescribeOptions extends Monitor {
  /** For rounded input: when glued sides are equal and vertices flat. Default 1e-9. */
  readonly tolerance?: number;
}

const LOG_LARGEST = 300 * Math.log2(10);
/** What a logarithm in the hundred thousands still gives rightly. */
const DIGITS = 10;

class Tally {
  triangles = 0;
  vertices = 0;
  boundaries = 0;
  boundaryEdges = 0;
  singularities = 0;
  readonly area = new WideSum();

  include(part: Tally): Tally {
    this.triangles += part.triangles;
    this.vertices += part.vertices;
    this.boundaries += part.boundaries;
    this.boundaryEdges += part.boundaryEdges;
    this.singularities += part.singularities;
    this.area.add(part.area.mantissa, part.area.exponent);
    return this;
  }

  measures(components: number): Measures {
    const { triangles, vertices, boundaries, boundaryEdges, singularities } = this;
    const edges = (3 * triangles + boundaryEdges) / 2;
    const eulerCharacteristic = vertices - edges + triangles;
    const genus = components - (eulerCharacteristic + boundaries) / 2;
    const { mantissa, exponent } = this.area;
    const logArea = Math.log2(mantissa) + exponent;
    const area =
      Math.abs(logArea) < LOG_LARGEST
        ? scale(mantissa, exponent)
        : formatPowerOfTwo(logArea, DIGITS);
    return {
      triangles,
      edges,
      vertices,
      eulerCharacteristic,
      genus,
      boundaries,
      boundaryEdges,
      singularities,
      area,
    };
  }
}

/** One half-edge of each boundary curve. */
function boundaryCurves(twin: Int32Array, { count, at, corner }: Vertices): number[] {
  const passed = new Uint8Array(count);
  const curves: number[] = [];
  corner.forEach((first, start) => {
    if (twin[first] !== NONE || passed[start]) return;
    for (let v = start; !passed[v]; v = at[next(corner[v])]) passed[v] = 1;
    curves.push(first);
  });
  return curves;
}

function describeSource(source: Source, options: DescribeOptions = {}): Description {
  const tolerance = checkTolerance(options.tolerance ?? source.defaultTolerance);
  const { twin, label } = source;
  const { count, of } = findComponents(twin);
  const tallies = Array.from({ length: count }, () => new Tally());
  const tallyAt = (h: number): Tally => tallies[of[triangleOf(h)]];
  const vertices = findVertices(twin);
  const cornerAngles = measureTriangles(source, (t) => tallies[of[t]].area, options);
  const angles = new Float64Array(vertices.count);
  const degrees = new Int32Array(vertices.count);
  for (let h = 0; h < twin.length; h++) {
    angles[vertices.at[h]] += cornerAngles[h];
    degrees[vertices.at[h]]++;
  }
  for (let t = 0; t < of.length; t++) tallies[of[t]].triangles++;
  for (const h of boundaryCurves(twin, vertices)) tallyAt(h).boundaries++;

  const coneAngles = Array.from(vertices.corner, (h, v): ConeAngle => {
    const [tally, boundary] = [tallyAt(h), twin[h] === NONE];
    const rounding = 8 * Number.EPSILON * degrees[v];
    tally.vertices++;
    if (boundary) tally.boundaryEdges++;
    else if (Math.abs(angles[v] - 2 * Math.PI) > tolerance + rounding) tally.singularities++;
    return { vertex: label[h] === NONE ? null : label[h], angle: angles[v], boundary };
  });
  coneAngles.sort((a, b) => (a.vertex ?? source.vertexCount) - (b.vertex ?? source.vertexCount));

  const structure = structureOf(source, tolerance, options);
  const logAspect = logAspectRatio(source);
  const aspectRatio = formatPowerOfTwo(logAspect, DIGITS);
  return numbered(source, {
    ...tallies.reduce((whole, part) => whole.include(part), new Tally()).measures(count),
    components: tallies.map((tally) => tally.measures(1)),
    aspectRatio: logAspect < LOG_LARGEST ? Number(aspectRatio) : aspectRatio,
    coneAngles,
    structure,
    ...(structure !== "cone" && { stratum: stratumOf(structure, angles) }),
    rounded: source.kind === "portalgon" && source.fit === "rounded",
    repairs: source.repairs,
  });
}

/**
 * Checks a surface, and gives its components, genus, boundary, area, cone angles and aspect ratio.
 *
 * @example
 * import { describe, origami } from "portalgon";
 *
 * const { genus, area } = describe(origami("(1,2)", "(1,3)"));
 * console.log(genus, area); // 2 3
 */
export function describe(input: AnySurface, options?: DescribeOptions): Description;
export function describe(input: SurfaceInput, options?: DescribeOptions): Description;
export function describe(input: AnySurface, options: DescribeOptions = {}): Description {
  return describeSource(loadSource(input, options), options);
}
