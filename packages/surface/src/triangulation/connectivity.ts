/** No twin (a boundary side), or no label (a vertex that the input lacked). */
export const NONE = -1;

/**
 * Counter-clockwise triangles and their gluing. Half-edge h is side h % 3 of triangle ⌊h/3⌋, and
 * also names the corner at its tail. Loops and parallel edges are ordinary; twin[h] is never h.
 */
export interface Connectivity {
  twin: Int32Array;
  /** The input's number for the vertex at each corner. Not an identity: see `findVertices`. */
  label: Int32Array;
  /** 1 on both half-edges of each edge that a user keeps. Local edits carry the marks along. */
  fixed?: Uint8Array;
}

// Without branches: a processor cannot guess which side of its triangle a half-edge is.

export function next(h: number): number {
  return (h + 1 - Math.imul(3, ((h >>> 0) % 3) >> 1)) | 0;
}

export function prev(h: number): number {
  return (h - 1 + Math.imul(3, (2 - ((h >>> 0) % 3)) >> 1)) | 0;
}

export function triangleOf(h: number): number {
  return ((h >>> 0) / 3) | 0;
}

/** Glues h to g, which may be NONE. */
export function glue(twin: Int32Array, h: number, g: number): void {
  twin[h] = g;
  if (g !== NONE) twin[g] = h;
}

export interface Vertices {
  readonly count: number;
  /** The vertex at each corner, numbered by first appearance. */
  readonly at: Int32Array;
  /** A corner of each vertex. On the boundary it is the most clockwise one, so has no twin. */
  readonly corner: Int32Array;
}

/** The vertices that the gluing makes. Counter-clockwise from corner h comes twin[prev(h)]. */
export function findVertices(twin: Int32Array): Vertices {
  const at = new Int32Array(twin.length).fill(NONE);
  const corner: number[] = [];
  for (let start = 0; start < twin.length; start++) {
    if (at[start] !== NONE) continue;
    let h = start;
    do {
      at[h] = corner.length;
      h = twin[prev(h)];
    } while (h !== NONE && h !== start);
    if (h === NONE) {
      for (h = start; twin[h] !== NONE; at[h] = corner.length) h = next(twin[h]);
    }
    corner.push(h);
  }
  return { count: corner.length, at, corner: Int32Array.from(corner) };
}

/** The most clockwise corner of a vertex on the boundary; for any other, the given corner. */
export function firstCorner(twin: Int32Array, corner: number): number {
  let h = corner;
  do {
    if (twin[h] === NONE) return h;
    h = next(twin[h]);
  } while (h !== corner);
  return corner;
}

/** The corners of a vertex, counter-clockwise from `start` until they close or meet the boundary. */
export function cornersRound(twin: Int32Array, start: number): number[] {
  const corners: number[] = [];
  let h = start;
  do {
    corners.push(h);
    h = twin[prev(h)];
  } while (h !== NONE && h !== start);
  return corners;
}

export interface Components {
  readonly count: number;
  /** The component of each triangle, numbered by first appearance. */
  readonly of: Int32Array;
}

export function findComponents(twin: Int32Array): Components {
  const of = new Int32Array(twin.length / 3).fill(NONE);
  const stack = new Int32Array(of.length);
  let count = 0;
  for (let first = 0; first < of.length; first++) {
    if (of[first] !== NONE) continue;
    of[first] = count;
    stack[0] = first;
    for (let size = 1; size > 0;) {
      const t = stack[--size];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        if (twin[h] === NONE || of[triangleOf(twin[h])] !== NONE) continue;
        of[triangleOf(twin[h])] = count;
        stack[size++] = triangleOf(twin[h]);
      }
    }
    count++;
  }
  return { count, of };
}

/**
 * The combinatorial half of flipping h. The new diagonal is prev(h), twinned with prev(g).
 *
 *          c                      c
 *    hp  /   \  hn          g   / | \  hn
 *       /  h  \                /  |  \
 *      a ----- b     ⟶       a gp|hp b
 *       \  g  /                \  |  /
 *    gn  \   /  gp          gn  \ | /  h
 *          d                      d
 */
export function flipConnectivity({ twin, label, fixed }: Connectivity, h: number): void {
  const g = twin[h];
  const hp = prev(h);
  const gp = prev(g);
  const beyondHp = twin[hp];
  const beyondGp = twin[gp];
  label[h] = label[gp];
  label[g] = label[hp];
  if (fixed) {
    fixed[h] = fixed[gp];
    fixed[g] = fixed[hp];
    fixed[hp] = fixed[gp] = 0;
  }
  if (beyondHp === gp) return;
  glue(twin, h, beyondGp);
  glue(twin, g, beyondHp);
  glue(twin, hp, gp);
}
