import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  crossOf,
  crossSign,
  dotOf,
  opposite,
  plus,
  scatter,
} from "@portalgon/geometry/internal";
import {
  cornersRound,
  findComponents,
  findVertices,
  glue,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import {
  across,
  type ExactTriangulation,
  flipExactly,
  halfTurns,
  strideOf,
} from "./triangulation.js";

// The method is that of the inexact finish: raise the vertex on the paraboloid of the Delaunay
// lifting, and flip each of its edges at the height where it stops being convex, until three are
// left. Here heights are compared exactly and no triangle is ever negative, which the proof needs.
// While it works, labels identify vertices. Letters are those of the figure at `flipConnectivity`.

/** An edge that flips when the vertex has risen by margin / slope. */
interface Event {
  readonly h: number;
  readonly margin: Algebraic;
  readonly slope: Algebraic;
  /** Whether the flip leaves a triangle of no area, as some must if the vertex will lie on an edge. */
  readonly isDegenerate: boolean;
}

function eventAt(s: ExactTriangulation, h: number, v: number): Event | undefined {
  const { side, twin, label } = s;
  const g = twin[h];
  if (label[h] !== v && label[g] !== v) return undefined;
  const [b, c, d] = [side[h], opposite(side[prev(h)]), across(s, h, next(g))];
  // Twice the areas of the triangles at the four corners of the quadrilateral.
  const [atA, atC, atD] = [crossOf(d, c), crossOf(b, c), crossOf(d, b)];
  const atB = atC.add(atD).sub(atA);
  const share = Math.min(atA.sign(), atB.sign());
  if (share < 0) return undefined;
  let slope = label[h] !== v ? atA : label[g] !== v ? atB : atA.add(atB);
  if (label[prev(h)] === v) slope = slope.sub(atD);
  if (label[prev(g)] === v) slope = slope.sub(atC);
  if (slope.sign() <= 0) return undefined;
  const margin = atD
    .mul(dotOf(c, c))
    .add(atC.mul(dotOf(d, d)))
    .sub(atA.mul(dotOf(b, b)));
  return { h, margin, slope, isDegenerate: share === 0 };
}

function isLater(a: Event, b: Event): boolean {
  const order = crossSign({ x: a.margin, y: b.margin }, { x: a.slope, y: b.slope });
  return order === 0 ? a.isDegenerate && !b.isDegenerate : order > 0;
}

/** Flips until v has three edges, and keeps `corner` true. False if that cannot be done. */
function isolate(s: ExactTriangulation, corner: Int32Array, v: number): boolean {
  const { twin, label } = s;
  const spokes = cornersRound(twin, corner[v]);
  /** The latest first. An event counts only while `current` still holds it. */
  const events: Event[] = [];
  const current = new Map<number, Event | undefined>();
  const offer = (h: number): void => {
    const event = eventAt(s, h, v);
    current.set(h, event).delete(twin[h]);
    let [low, high] = [0, events.length];
    while (event && low < high) {
      const middle = (low + high) >> 1;
      if (isLater(event, events[middle])) high = middle;
      else low = middle + 1;
    }
    if (event) events.splice(low, 0, event);
  };
  let degree = spokes.length;
  let flipsLeft = 16 * degree + 64;
  if (degree > 3) spokes.forEach(offer);
  while (degree > 3) {
    const event = events.pop();
    if (!event) return false;
    const { h } = event;
    if (current.get(h) !== event) continue;
    if (flipsLeft-- === 0) return false;
    const g = twin[h];
    degree += +(label[prev(h)] === v) + +(label[prev(g)] === v);
    degree -= +(label[h] === v) + +(label[g] === v);
    flipExactly(s, h);
    current.delete(prev(h));
    current.delete(prev(g));
    for (const e of [h, next(h), g, next(g)]) {
      corner[label[e]] = e;
      if (degree > 3) offer(e);
    }
  }
  return cornersRound(twin, corner[v]).some((h) => crossSign(s.side[h], s.side[next(h)]) > 0);
}

/** Writes over the triangle of h the union of the three round its tail, and names the other two. */
function unite(s: ExactTriangulation, h: number): number[] {
  const { side, twin, label } = s;
  const [second, third] = [next(twin[prev(h)]), prev(twin[h])];
  const following = across(s, prev(h), second);
  [side[prev(h)], side[h]] = [following, opposite(plus(side[next(h)], following))];
  label[h] = label[third];
  const [beyondSecond, beyondThird] = [twin[second], twin[third]];
  glue(twin, prev(h), beyondSecond === third ? h : beyondSecond);
  glue(twin, h, beyondThird === second ? prev(h) : beyondThird);
  return [triangleOf(second), triangleOf(third)];
}

/** The vertices of angle 2π, less the first of each component that has no other kind. */
function removable(s: ExactTriangulation, corner: Int32Array): number[] {
  const components = findComponents(s.twin);
  const isFlat = Array.from(corner, (h) => halfTurns(s, h) === 2);
  const rank = (v: number): number => (isFlat[v] ? s.label[corner[v]] >>> 0 : -1);
  const kept = new Int32Array(components.count).fill(NONE);
  corner.forEach((h, v) => {
    const c = components.of[triangleOf(h)];
    if (kept[c] === NONE || rank(v) < rank(kept[c])) kept[c] = v;
  });
  for (const v of kept) isFlat[v] = false;
  return Array.from(corner.keys()).filter((v) => isFlat[v]);
}

/** Removes the flat vertices of a Delaunay triangulation in place. Returns how many there were. */
export function removeFlatVertices(s: ExactTriangulation, monitor: Monitor): number {
  const { at, corner } = findVertices(s.twin);
  // In a scattered order, degrees stay low.
  const flat = removable(s, corner).sort((u, v) => scatter(u) - scatter(v));
  if (flat.length === 0) return 0;
  const names = corner.map((h) => s.label[h]);
  const isDead = new Uint8Array(s.twin.length / 3);
  const stride = Math.ceil(strideOf(s) / 4);
  s.label = at;
  flat.forEach((v, done) => {
    if ((done + 1) % stride === 0) checkpoint(monitor, "flat vertices", done, flat.length);
    if (!isolate(s, corner, v)) {
      const place = `vertex ${names[v]}`;
      throw new PortalgonError("precision", "it is flat, but could not be removed", place);
    }
    const h = corner[v];
    for (const t of unite(s, h)) isDead[t] = 1;
    for (const e of [h, next(h), prev(h)]) corner[at[e]] = e;
  });

  const living = Int32Array.from(at.keys()).filter((h) => !isDead[triangleOf(h)]);
  const place = new Int32Array(at.length);
  living.forEach((h, i) => (place[h] = i));
  const { twin, side } = s;
  s.twin = living.map((h) => place[twin[h]]);
  s.label = living.map((h) => names[at[h]]);
  s.side = Array.from(living, (h) => side[h]);
  return flat.length;
}
