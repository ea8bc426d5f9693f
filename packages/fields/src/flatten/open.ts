import { cutGraph } from "@portalgon/curves/internal";
import type { Monitor } from "@portalgon/geometry";
import {
  doubleTriangulation,
  Numbering,
  relabelled,
  type Source,
} from "@portalgon/surface/internal/source";
import {
  findComponents,
  findVertices,
  leavesFirst,
  NONE,
  prev,
  squaredSide,
  triangleOf,
  type Vertices,
} from "@portalgon/surface/internal/triangulation";

/** A surface cut open to discs. It has the same half-edges, and a label for each vertex of the discs. */
export interface Opened {
  readonly whole: Source;
  readonly discs: Source;
  /** A corner of each vertex of the discs. */
  readonly corner: Int32Array;
}

/** For each root, a corner as many triangles away from it as any. */
function farCorners(twin: Int32Array, roots: readonly number[]): number[] {
  const far: number[] = [];
  let isFirst = true;
  for (const [h, isRoot] of leavesFirst(twin, roots)) {
    if (isFirst) far.push(prev(h));
    isFirst = isRoot;
  }
  return far;
}

/** V − E + F of each component, where 2E is 3F plus the sides of the boundary. */
function eulerCharacteristics(
  twin: Int32Array,
  { corner }: Vertices,
  { count, of }: ReturnType<typeof findComponents>,
): Float64Array {
  const euler = new Float64Array(count);
  for (let t = 0; t < of.length; t++) euler[of[t]] -= 0.5;
  for (let v = 0; v < corner.length; v++) {
    euler[of[triangleOf(corner[v])]] += twin[corner[v]] === NONE ? 0.5 : 1;
  }
  return euler;
}

function discsOf(whole: Source, twin: Int32Array, { at, corner, count }: Vertices): Opened {
  const discs = relabelled(whole, at, count, twin);
  if (discs.kind === "portalgon") return { whole, discs, corner };
  const positions = new Float64Array(3 * count);
  for (let v = 0; v < count; v++) {
    const from = 3 * whole.label[corner[v]];
    for (let k = 0; k < 3; k++) positions[3 * v + k] = discs.positions[from + k];
  }
  return { whole, discs: { ...discs, positions, numbering: new Numbering(count) }, corner };
}

/** Gives a function that cuts a surface along its own edges, through the vertices at some corners. */
export function opener(whole: Source, monitor: Monitor): (cones: readonly number[]) => Opened {
  const { twin } = whole;
  const vertices = findVertices(twin);
  const components = findComponents(twin);
  const { count, of } = components;
  const euler = eulerCharacteristics(twin, vertices, components);
  let lengths: Float64Array | undefined;

  /** A short slit in a sphere would shrink all the rest to nothing, so it runs from end to end. */
  const endsOfSpheres = (cones: readonly number[]): number[] => {
    const conesOn = new Int32Array(count);
    const start = new Int32Array(count);
    for (let t = of.length - 1; t >= 0; t--) start[of[t]] = 3 * t;
    for (const h of cones) {
      conesOn[of[triangleOf(h)]]++;
      start[of[triangleOf(h)]] = h;
    }
    const spheresWith = (n: number): number[] => [
      ...start.filter((_, c) => euler[c] === 2 && conesOn[c] === n),
    ];
    const ends = farCorners(twin, spheresWith(0));
    return [...ends, ...farCorners(twin, [...ends, ...spheresWith(1)])];
  };

  let ends: number[] | undefined;
  return (cones) => {
    if (cones.length === 0 && euler.every((x) => x === 1)) return discsOf(whole, twin, vertices);
    if (!lengths) {
      const { side } = doubleTriangulation(whole);
      lengths = new Float64Array(twin.length).map((_, h) => Math.sqrt(squaredSide(side, h)));
    }
    ends ??= endsOfSpheres(cones);
    const isCut = cutGraph(twin, lengths, [...ends, ...cones], monitor);
    const cut = twin.map((g, h) => (isCut[h] ? NONE : g));
    return discsOf(whole, cut, findVertices(cut));
  };
}
