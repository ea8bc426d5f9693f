import { Refutation } from "./certificate.js";

// What the moves do to the gluing. No number is involved, so this is done once. Half-edge h is
// side h % 3 of the counter-clockwise triangle ⌊h/3⌋, and its twin is −1 on the boundary.

export const next = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
export const prev = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);
export const triangleOf = (h: number): number => (h - (h % 3)) / 3;

export interface Gluing {
  readonly twin: Int32Array;
  /** The input vertex at the tail of each half-edge. */
  readonly label: Int32Array;
}

/** A move that fits the gluing. It reads and writes only the triangles of its `entries`. */
export interface Step {
  /** The two half-edges of a flipped edge, or the ring of a twist. */
  readonly entries: readonly number[];
  readonly twist?: Twist;
}

export interface Twist {
  readonly turns: bigint;
  readonly offset: number;
  /** Whether each triangle has a side on the left rim, before the move and after. */
  readonly before: readonly boolean[];
  readonly after: readonly boolean[];
  /** The sides of the rims: each as the half-edge that it was, and the one that it becomes. */
  readonly sides: ReadonlyMap<number, number>;
}

function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function glue(twin: Int32Array, h: number, g: number): void {
  twin[h] = g;
  if (g >= 0) twin[g] = h;
}

/** Renumbers the sides round the triangles of a move. They may be glued to each other. */
function moveSides({ twin, label }: Gluing, sides: ReadonlyMap<number, number>): void {
  const moved = [...sides].map(([from, to]) => {
    const beyond = sides.get(twin[from]) ?? twin[from];
    return { to, beyond, tail: label[from], head: label[next(from)] };
  });
  for (const { to, beyond, tail, head } of moved) {
    glue(twin, to, beyond);
    [label[to], label[next(to)]] = [tail, head];
  }
}

/** The figure is at `flip`. */
function flipGluing(gluing: Gluing, h: unknown, place: string): Step {
  const { twin } = gluing;
  if (!isIndex(h, twin.length)) throw new Refutation(place, "it names no half-edge");
  const g = twin[h];
  if (g < 0) throw new Refutation(place, "it flips a side of the boundary");
  if (triangleOf(g) === triangleOf(h)) {
    throw new Refutation(place, "it flips an edge with one triangle on both sides");
  }
  const sides = new Map<number, number>();
  sides.set(prev(g), h).set(prev(h), g).set(next(h), next(h)).set(next(g), next(g));
  moveSides(gluing, sides);
  glue(twin, prev(h), prev(g));
  return { entries: [h, g] };
}

function twistGluing(gluing: Gluing, move: object, place: string, mostDigits: number): Step {
  const { twin, label } = gluing;
  const { ring, turns, offset, rims } = move as Record<string, unknown>;
  const need: (holds: boolean, cause: string) => asserts holds = (holds, cause) => {
    if (!holds) throw new Refutation(place, cause);
  };
  need(Array.isArray(ring) && 3 * ring.length <= twin.length, "its ring is no list of triangles");
  const entries = Array.from(ring, (h: unknown) => (isIndex(h, twin.length) ? h : -1));
  need(!entries.includes(-1), "its ring names no half-edge");
  need(new Set(entries.map(triangleOf)).size === entries.length, "its ring repeats a triangle");
  const following = (k: number): number => entries[(k + 1) % entries.length];
  const before = entries.map((e, k) => {
    const exit = twin[following(k)];
    need(exit === next(e) || exit === prev(e), "its ring is not a closed chain of triangles");
    return exit === next(e);
  });
  const rimsOf = (onLeft: readonly boolean[]): number[][] => [
    entries.filter((_, k) => onLeft[k]).map(prev),
    entries.filter((_, k) => !onLeft[k]).map(next),
  ];
  const [left, right] = rimsOf(before);
  need(left.length > 0 && right.length > 0, "its ring lacks a rim");
  need(typeof rims === "string" && rims.length === entries.length, "its rims do not fit its ring");
  const after = Array.from(rims, (letter) => letter === "L");
  const [newLeft, newRight] = rimsOf(after);
  need(/^[LR]*$/.test(rims) && newLeft.length === left.length, "its rims do not fit its ring");
  need(isIndex(offset, left.length), "its offset is not a side of the left rim");
  need(typeof turns === "string", "its turns are not a string of digits");
  need(turns.length <= mostDigits, "it has more turns than this surface could need");
  need(/^-?\d+$/.test(turns), "its turns are not a string of digits");

  const sides = new Map(right.map((h, j) => [h, newRight[j]]));
  newLeft.forEach((h, i) => sides.set(left[(i + offset) % left.length], h));
  moveSides(gluing, sides);
  // The corner opposite a triangle's side on one rim is where the other rim has got to.
  let [i, j] = [0, 0];
  entries.forEach((e, k) => {
    glue(twin, after[k] ? next(e) : prev(e), following(k));
    if (after[k]) label[next(e)] = label[newRight[j % right.length]];
    else label[e] = label[next(newLeft[i % left.length])];
    if (after[k]) i++;
    else j++;
  });
  return { entries, twist: { turns: BigInt(turns), offset, before, after, sides } };
}

/** Makes move `index` on the gluing, in place, or refutes it. */
export function applyMove(gluing: Gluing, move: unknown, index: number, mostDigits: number): Step {
  return typeof move === "object" && move !== null
    ? twistGluing(gluing, move, `move ${index}`, mostDigits)
    : flipGluing(gluing, move, `move ${index}`);
}
