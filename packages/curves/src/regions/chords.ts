import type { PlainWindow } from "@portalgon/geodesics/internal";
import type { DoublePoint } from "@portalgon/surface/internal/triangulation";
import { type Cell, cornersOf } from "./cells.js";
import { centreOf, distance, keptIn, mix } from "./planar.js";
import {
  distanceThrough,
  gradientThrough,
  leastDistance,
  nearestWindow,
  rootBetween,
  TIE,
} from "./windows.js";

/** A curved border is followed to within this part of its distance from the sites. */
const STRAY = 1e-5;
const MOST_HALVINGS = 16;

/** Where a border enters a cell, with the sites on its left and right. Cells that meet share `node`. */
export interface Entry {
  readonly node: object;
  readonly point: DoublePoint;
  readonly left: number;
  readonly right: number;
}

/** The part of a border within one cell. */
export interface Chord {
  readonly triangle: number;
  readonly left: number;
  readonly right: number;
  readonly tail: object;
  readonly head: object;
  readonly points: readonly DoublePoint[];
  /** The farthest that the true border is from the middle of a piece, and the area between the two. */
  readonly stray: number;
  readonly strayArea: number;
}

/** Joins the points at which borders enter a cell, given counter-clockwise. */
export function chordsIn(cell: Cell, entries: readonly Entry[]): Chord[] {
  const { triangle, windows } = cell;
  const corners = cornersOf(cell);
  const centre = centreOf(corners);
  const bySite = new Map<number, PlainWindow[]>();
  const windowsOf = (site: number): PlainWindow[] =>
    bySite.get(site) ??
    bySite
      .set(
        site,
        windows.filter(({ source }) => source === site),
      )
      .get(site)!;
  /** By how much the farthest of some sites is farther than the nearest of all. */
  const excessAt = (p: DoublePoint, sites: readonly number[]): number => {
    const known = sites.map((site) => leastDistance(windowsOf(site), p)).filter(Number.isFinite);
    return Math.max(0, Math.max(...known) - leastDistance(windows, p));
  };

  const chord = (tail: Entry, head: Pick<Entry, "node" | "point">, doubt: number): Chord => {
    const { left, right } = tail;
    const [onLeft, onRight] = [windowsOf(left), windowsOf(right)];
    const lead = (p: DoublePoint): number => leastDistance(onLeft, p) - leastDistance(onRight, p);
    const points = [tail.point];
    let [stray, strayArea] = [doubt, 0];
    const follow = (a: DoublePoint, b: DoublePoint, depth: number): void => {
      const middle = mix(a, b, 0.5);
      const [reach, ahead] = [leastDistance(windows, middle), lead(middle)];
      // How far a third site reaches past this piece, which a cell that is not simple can hide.
      const hidden = Math.min(excessAt(middle, [left]), excessAt(middle, [right])) || 0;
      let shift = 0;
      // A site without a window here only ties along the cell's side.
      if (Number.isFinite(ahead) && Math.abs(ahead) > 4 * TIE * reach) {
        const sign = Math.sign(ahead);
        const aside = { x: middle.x - sign * (b.y - a.y), y: middle.y + sign * (b.x - a.x) };
        const far = keptIn(corners, middle, aside);
        const onBorder = mix(middle, far, rootBetween(lead, middle, far));
        shift = distance(middle, onBorder);
        if (shift > STRAY * reach && depth < MOST_HALVINGS) {
          follow(a, onBorder, depth + 1);
          return follow(onBorder, b, depth + 1);
        }
      }
      stray = Math.max(stray, shift, hidden);
      strayArea += Math.max(shift, hidden) * distance(a, b);
      points.push(b);
    };
    follow(tail.point, head.point, 0);
    return { triangle, left, right, tail: tail.node, head: head.node, points, stray, strayArea };
  };

  /** The point of the cell that is equally far from three sites, by Newton's method. */
  const junction = (sites: readonly number[], near: readonly DoublePoint[]): DoublePoint => {
    let best = near.reduce((p, q) => (excessAt(q, sites) < excessAt(p, sites) ? q : p));
    if (sites.some((site) => windowsOf(site).length === 0)) return best;
    let [p, least] = [centreOf(near), excessAt(best, sites)];
    for (let round = 0; round < 24 && least > 0.01 * TIE * leastDistance(windows, p); round++) {
      const nearest = sites.map((site) => nearestWindow(windowsOf(site), p));
      const [f, g, h] = nearest.map((window) => distanceThrough(window, p));
      const [u, v, w] = nearest.map((window) => gradientThrough(window, p));
      const [a, b, c, d] = [v.x - u.x, v.y - u.y, w.x - u.x, w.y - u.y];
      const x = p.x + (d * (f - g) - b * (f - h)) / (a * d - b * c);
      const y = p.y + (a * (f - h) - c * (f - g)) / (a * d - b * c);
      if (!Number.isFinite(x + y)) break;
      p = keptIn(corners, centre, { x, y });
      if (excessAt(p, sites) < least) [best, least] = [p, excessAt(p, sites)];
    }
    return best;
  };

  // Two neighbouring entries belong to one border, or their borders meet and go on as a third. Of
  // all such moves, the one is made that no other site gets in the way of.
  const chords: Chord[] = [];
  for (let open = entries; open.length > 1;) {
    const moves = (open.length > 3 ? open : [open[0]]).map((a, i) => {
      const b = open[(i + 1) % open.length];
      if (a.left === b.right) {
        const middle = mix(a.point, b.point, 0.5);
        return { a, b, cost: Math.min(excessAt(middle, [a.left]), excessAt(middle, [a.right])) };
      }
      const sites = [a.left, a.right, b.right];
      const point = junction(sites, [a.point, b.point, open[(i + 2) % open.length].point]);
      return { a, b, point, cost: excessAt(point, sites) };
    });
    const { a, b, point, cost } = moves.reduce((x, y) => (y.cost < x.cost ? y : x));
    const doubt = cost || 0;
    if (point) {
      const meeting = { node: {}, point, left: a.left, right: b.right };
      chords.push(chord(a, meeting, doubt), chord(b, meeting, doubt));
      open = open.flatMap((entry) => (entry === a ? [meeting] : entry === b ? [] : [entry]));
    } else {
      chords.push(chord(a, b, doubt));
      open = open.filter((entry) => entry !== a && entry !== b);
    }
  }
  return chords;
}

/** The chords as whole borders, each with the earlier site on its left. */
export function chain(given: readonly Chord[]): { chords: Chord[]; closed: boolean }[] {
  const chords = given.map((chord) => {
    const { left, right, tail, head, points } = chord;
    if (left < right) return chord;
    return {
      ...chord,
      left: right,
      right: left,
      tail: head,
      head: tail,
      points: points.toReversed(),
    };
  });
  const leaving = new Map<object, Chord[]>();
  for (const chord of chords)
    if (!leaving.get(chord.tail)?.push(chord)) leaving.set(chord.tail, [chord]);
  const after = ({ head, left, right }: Chord): Chord | undefined =>
    leaving.get(head)?.find((other) => other.left === left && other.right === right);
  const followers = new Set(chords.map(after));
  const unused = new Set(chords);
  return [false, true].flatMap((closed) =>
    chords.flatMap((first) => {
      if (!closed && followers.has(first)) return [];
      const border: Chord[] = [];
      for (let c: Chord | undefined = first; c && unused.delete(c); c = after(c)) border.push(c);
      return border.length > 0 ? [{ chords: border, closed }] : [];
    }),
  );
}
