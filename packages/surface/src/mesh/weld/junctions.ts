import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "../../triangulation/connectivity.js";
import {
  cross3,
  distance3,
  dot3,
  halfOffset,
  length3,
  smallestHeight,
  type TrianglesInSpace,
  unit3,
  type Vector3,
} from "../space.js";
import { boundaryOf, CRACK, measureSheets } from "./boundary.js";
import { HAIRLINE, visitBeside } from "./cracks.js";
import type { Slack } from "./rounding.js";

// A T-junction is a vertex inside a boundary edge, with a boundary edge of its own along that one.
// Each side of a seam may have them. Here c is inside ab, and b is inside cd:
//
//     a ----------- b ----
//     ----- c ----------- d
//
// Triangulators also leave slivers in such seams, which have no width but for rounding. A seam is
// looked at as if they were gone, and they go if it closes.

/** Triangles in which all copies of a boundary vertex have one label. */
export interface OpenTriangles extends TrianglesInSpace {
  /** The face of each triangle. Absent if the two are numbered alike. */
  readonly face?: Int32Array;
}

export interface Junctions {
  /** For a half-edge, a corner at each vertex inside it, in order from its tail. */
  readonly inside: Map<number, number[]>;
  /** Corners at the ends of edges that overlap, which only a crack parts. */
  readonly ends: [number, number][];
  /** The triangles that lie in the seams. */
  readonly slivers: number[];
  /** How many vertices lie inside edges. */
  readonly count: number;
}

/** A corner on a half-edge: how far along it is, and the corner of the end that it is at, if any. */
interface Contact {
  readonly edge: number;
  readonly corner: number;
  readonly along: number;
  readonly end?: number;
}

/**
 * Finds the T-junctions, if there are any. `rounding` tells slivers, and `slack` how wide a seam may
 * be. With `canRefuse` false, a search that would take too long gives what it has.
 */
export function findJunctions(
  mesh: OpenTriangles,
  { slack, rounding, canRefuse }: { slack: Slack; rounding: Slack; canRefuse: boolean },
  monitor: Monitor,
): Junctions | undefined {
  /** Only a mesh with many sheets along one line has more pairs of edges to weigh than this. */
  const MOST_PAIRS_PER_EDGE = 64;
  const FREE_PAIRS = 2 ** 18;
  const { positions, label, twin, face } = mesh;
  const boundary = boundaryOf(twin);
  if (!visitBeside(mesh, boundary, slack, () => true, monitor)) return undefined;

  const [sheetOf, size, widest] = measureSheets(mesh, slack);
  const faceAt = (h: number): number => face?.[triangleOf(h)] ?? triangleOf(h);
  const distance = (h: number, g: number): number => distance3(positions, label[h], label[g]);
  const offset = (from: number, to: number): Vector3 => {
    const half = halfOffset(positions, label[from], label[to]);
    return [2 * half[0], 2 * half[1], 2 * half[2]];
  };
  const direction = (h: number): Vector3 => unit3(offset(h, next(h)));
  const [slivers, groups] = findSlivers();
  const edges = boundary.filter((h) => !slivers.has(triangleOf(h)));
  for (const t of slivers) {
    for (const g of twin.subarray(3 * t, 3 * t + 3)) {
      if (g !== NONE && !slivers.has(triangleOf(g))) edges.push(g);
    }
  }

  // Edges that one group of slivers holds together are no fault by themselves.
  const groupBeyond = (h: number): number =>
    twin[h] === NONE ? -1 - h : groups.root(triangleOf(twin[h]));
  const overlaps: { group: number; contacts: Contact[] }[] = [];
  const inSeam = new Uint8Array(positions.length / 3);
  const weighed = new Set<number>();
  let budget = FREE_PAIRS + MOST_PAIRS_PER_EDGE * edges.length;
  const weigh = (h: number, g: number): boolean => {
    if (--budget < 0 && canRefuse) {
      const cause = "too many boundary edges lie along one line to weld them";
      throw new PortalgonError("limit", cause, `face ${faceAt(h)}`);
    }
    const pair = Math.min(h, g) * label.length + Math.max(h, g);
    const contacts = faceAt(h) === faceAt(g) || weighed.has(pair) ? undefined : overlap(h, g);
    if (contacts) {
      weighed.add(pair);
      const group = groupBeyond(h) === groupBeyond(g) ? groupBeyond(h) : NONE;
      overlaps.push({ group, contacts });
      if (group === NONE) for (const c of [h, next(h), g, next(g)]) inSeam[label[c]] = 1;
    }
    return budget < 0;
  };
  visitBeside(mesh, edges, slack, weigh, monitor);

  const closing = new Set([NONE]);
  for (const t of slivers) {
    const corners = label.subarray(3 * t, 3 * t + 3).filter((v) => inSeam[v]);
    if (corners.length > 1) closing.add(groups.root(t));
  }
  const ends: [number, number][] = [];
  const found = new Map<number, Map<number, Contact>>();
  const vertices = new Set<number>();
  for (const contact of overlaps.flatMap((o) => (closing.has(o.group) ? o.contacts : []))) {
    const { edge, corner, end } = contact;
    if (end === undefined) {
      found.set(edge, (found.get(edge) ?? new Map<number, Contact>()).set(label[corner], contact));
      vertices.add(label[corner]);
    } else if (label[end] !== label[corner]) ends.push([end, corner]);
  }
  if (vertices.size === 0) return undefined;
  const inside = new Map<number, number[]>();
  for (const [h, contacts] of found) {
    const sorted = [...contacts.values()].sort((p, q) => p.along - q.along);
    inside.set(
      h,
      sorted.map(({ corner }) => corner),
    );
  }
  const gone = [...slivers].filter((t) => closing.has(groups.root(t)));
  return { inside, ends, slivers: gone, count: vertices.size };

  /** The faces of no width that the boundary reaches through others like them, in connected groups. */
  function findSlivers(): [Set<number>, DisjointSets] {
    const thickest = widest.reduce((a, b) => Math.max(a, b));
    const isSliver = (t: number): boolean => {
      if (face && (face[t - 1] === face[t] || face[t + 1] === face[t])) return false;
      const longest = Math.max(distance(3 * t, 3 * t + 1), distance(3 * t, 3 * t + 2));
      const most = Math.min(rounding.at(size[sheetOf[t]]), thickest, longest / 64);
      return smallestHeight(mesh, t) <= most;
    };
    const reached = new Set(boundary.map(triangleOf).filter(isSliver));
    const sets = new DisjointSets(twin.length / 3);
    for (const t of reached) {
      for (const g of twin.subarray(3 * t, 3 * t + 3)) {
        if (g === NONE || !isSliver(triangleOf(g))) continue;
        reached.add(triangleOf(g));
        sets.unite(t, triangleOf(g));
      }
    }
    return [reached, sets];
  }

  /** Where the ends of each edge are on the other, if the two run along each other. */
  function overlap(h: number, g: number): Contact[] | undefined {
    if (length3(cross3(direction(h), direction(g))) > CRACK) return undefined;
    const [one, other] = [sheetOf[triangleOf(h)], sheetOf[triangleOf(g)]];
    const scale = Math.max(size[one], size[other]);
    const shorter = Math.min(distance(h, next(h)), distance(g, next(g)));
    const isCrack = (corner: number, gap: Vector3, most: number): boolean => {
      const width = length3(gap);
      const isNarrow = width <= Math.min(most, Math.max(widest[one], widest[other]));
      return isNarrow && width <= slack.across(label[corner], unit3(gap), scale);
    };
    const contact = (edge: number, corner: number): Contact[] => {
      const length = distance(edge, next(edge));
      const [way, to] = [direction(edge), offset(edge, corner)];
      const along = dot3(way, to);
      const end = along < length / 2 ? edge : next(edge);
      if (isCrack(corner, offset(end, corner), CRACK * shorter)) {
        return [{ edge, corner, along, end }];
      }
      const gap: Vector3 = [to[0] - along * way[0], to[1] - along * way[1], to[2] - along * way[2]];
      const isInside = along > 0 && along < length && label[corner] !== label[prev(edge)];
      return isInside && isCrack(corner, gap, CRACK * length) ? [{ edge, corner, along }] : [];
    };
    const contacts = [
      ...contact(h, g),
      ...contact(h, next(g)),
      ...contact(g, h),
      ...contact(g, next(h)),
    ];
    // Where two tiles overlap by a hair, their rims run the same way along it. That is no seam.
    const isHair =
      contacts.length === 2 &&
      distance(contacts[0].corner, contacts[1].corner) < HAIRLINE * shorter;
    if (isHair && dot3(direction(h), direction(g)) > 0) return undefined;
    // Edges that only touch have all their contacts at one place.
    const places = contacts.map((c) => label[c.edge === h ? (c.end ?? c.corner) : c.corner]);
    const isJunction = new Set(places).size > 1 && contacts.some(({ end }) => end === undefined);
    return isJunction ? contacts : undefined;
  }
}
