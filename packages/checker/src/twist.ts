import { type Arithmetic, decide } from "./arithmetic.js";
import { next, prev, triangleOf, type Twist } from "./gluing.js";
import { dotAt, type Triangles } from "./triangles.js";

// Why a twist keeps the surface.
//
//     L₀ ------ L₁ ------ L₂ = H(L₀)
//     |      /  |  \      |              The edges from rim to rim are the transversals.
//     R₀ ------ R₁ ------ R₂ = H(R₀)
//
// Unfold the ring into an endless strip. Its holonomy H carries each period to the next. A twist by
// k turns keeps both rims, and lays new triangles between them, starting from R₀ and Hᵏ(L_offset).
//
// Let H be a rotation by θ, with |θ| ≤ π, and let φ be the angle round its centre, counted in the
// sense of θ on the universal cover of the plane without that centre. The heading w(x) = H(x) − H⁻¹(x)
// is a positive multiple of the gradient of φ, or zero if |θ| = π. So w(x)·w(y) > 0 says that x and y
// are less than a right angle apart, modulo 2π. These are checked:
//
//  1. Each side ab of a rim has (b − a)·w(a) > 0. So φ grows along it, by less than π.
//  2. w(L₀)·w(Lᵢ) > 0 over one period. By 1, the left rim cannot jump from under π/2 to over 3π/2,
//     so a period adds to φ less than π/2, and exactly |θ|.
//  3. |kθ| < π/2, as an angle and not only modulo 2π.
//  4. Each transversal, old and new, has w(L)·w(R) > 0.
//  5. Each new triangle is counter-clockwise.
//
// Lift the rims to the cover so that L₀ and R₀ are less than π/2 apart. By 2 and 3 the first new
// transversal starts less than π from L₀, and by 1 each later transversal of either strip moves one
// end by less than π. So each spans less than 3π/2, and by 4 less than π/2. Hence all triangles lift,
// between the same two lifted rims. Along a ray of constant φ, the number of a strip's triangles over
// a point changes only at a rim, since all are counter-clockwise, and it is 0 at both ends. By 1 the ray
// meets each rim once, so the number is 1 between the rims and 0 elsewhere. Both strips therefore tile the
// same region, and commute with the lift of H: the rings are isometric, by a map that fixes the rims.
//
// If H is a translation, let φ be the coordinate along it. Then w is constant, there is nothing to lift,
// and 1 and 5 give the same count. So the checker need not decide which of the two H is.

/** A point of the plane, as a complex number. */
type Point<T> = readonly [x: T, y: T];

/** x ↦ x + bend · x + shift. The rotation is 1 + bend, so that slight ones are short numbers. */
interface Motion<T> {
  readonly bend: Point<T>;
  readonly shift: Point<T>;
}

class Plane<T> {
  readonly zero: Point<T>;
  readonly one: Point<T>;

  constructor(readonly n: Arithmetic<T>) {
    this.zero = [n.double(0, 0), n.double(0, 0)];
    this.one = [n.double(1, 0), n.double(0, 0)];
  }

  add([a, b]: Point<T>, [c, d]: Point<T>): Point<T> {
    return [this.n.add(a, c), this.n.add(b, d)];
  }

  sub([a, b]: Point<T>, [c, d]: Point<T>): Point<T> {
    return [this.n.sub(a, c), this.n.sub(b, d)];
  }

  mul([a, b]: Point<T>, [c, d]: Point<T>): Point<T> {
    const { n } = this;
    return [n.sub(n.mul(a, c), n.mul(b, d)), n.add(n.mul(a, d), n.mul(b, c))];
  }

  dot([a, b]: Point<T>, [c, d]: Point<T>): T {
    return this.n.add(this.n.mul(a, c), this.n.mul(b, d));
  }

  cross([a, b]: Point<T>, [c, d]: Point<T>): T {
    return this.n.sub(this.n.mul(a, d), this.n.mul(b, c));
  }

  move({ bend, shift }: Motion<T>, x: Point<T>): Point<T> {
    return this.add(this.add(x, this.mul(bend, x)), shift);
  }

  compose(f: Motion<T>, g: Motion<T>): Motion<T> {
    const bend = this.add(this.add(f.bend, g.bend), this.mul(f.bend, g.bend));
    return { bend, shift: this.move(f, g.shift) };
  }

  invert({ bend: [x, y], shift }: Motion<T>): Motion<T> {
    const bend = [x, this.n.sub(this.zero[1], y)] as const;
    return { bend, shift: this.sub(this.zero, this.move({ bend, shift: this.zero }, shift)) };
  }

  /** fᵏ for k ≥ 0, or undefined if its angle reaches π/2. That of f must be less. */
  power(f: Motion<T>, k: bigint): Motion<T> | undefined {
    const { n, zero, one } = this;
    const isAcute = (bend: Point<T>): boolean => decide(n, n.add(one[0], bend[0]));
    if (f.bend.every((c) => !n.isPositive(c) && !n.isPositive(n.sub(zero[0], c)))) {
      // No rotation shows, and a bound saves the squaring. For j ≤ k, the bend of fʲ is at most k
      // times that of f. An interval that holds 0, less itself, holds its size with both signs.
      const times = [n.dyadic(k, 0), zero[1]] as const;
      const size = n.mul(times[0], n.add(n.sub(f.bend[0], f.bend[0]), n.sub(f.bend[1], f.bend[1])));
      const bend = [size, size] as const;
      const shift = this.mul(this.mul(times, f.shift), this.add(one, bend));
      return isAcute(bend) ? { bend, shift } : undefined;
    }
    let result = { bend: zero, shift: zero };
    for (const bit of k.toString(2)) {
      // The angle stays under 3π/2 here, so a positive cosine shows that it is under π/2.
      result = this.compose(result, result);
      if (bit === "1") result = this.compose(result, f);
      if (!isAcute(result.bend)) return undefined;
    }
    return result;
  }
}

/** Twists the ring with these entries, or says which of the five conditions fails. */
export function twist<T>(
  triangles: Triangles<T>,
  entries: readonly number[],
  { turns, offset, before, after, sides }: Twist,
): string | undefined {
  const { n, square, area } = triangles;
  const plane = new Plane(n);
  // The first transversal runs from 0 to 1, so true squares and areas are `unit` times those here.
  const unit = square.get(entries[0]);
  const [left, right] = [[plane.zero], [plane.one]];
  const transversals: [Point<T>, Point<T>][] = [];
  let across = plane.one;
  entries.forEach((e, k) => {
    transversals.push([left.at(-1)!, right.at(-1)!]);
    const [along, height] = [dotAt(triangles, e), area.get(triangleOf(e))];
    const corner = [n.div(along, square.get(e)), n.div(height, square.get(e))] as const;
    const toApex = plane.mul(across, corner);
    (before[k] ? left : right).push(plane.add(left.at(-1)!, toApex));
    across = before[k] ? plane.mul(across, plane.sub(plane.one, corner)) : toApex;
  });
  const holonomy = { bend: plane.sub(across, plane.one), shift: left.at(-1)! };
  const inverse = plane.invert(holonomy);
  // w(x) = w(0) + 2i · sin θ · x.
  const atOrigin = plane.sub(holonomy.shift, inverse.shift);
  const slope = [plane.zero[0], n.add(across[1], across[1])] as const;
  const heading = (x: Point<T>): Point<T> => plane.add(atOrigin, plane.mul(slope, x));
  const areNear = ([a, b]: Point<T>[]): boolean => decide(n, plane.dot(heading(a), heading(b)));
  const advances = (rim: Point<T>[]): boolean =>
    rim.slice(1).every((b, i) => decide(n, plane.dot(plane.sub(b, rim[i]), heading(rim[i]))));

  const TOO_FAR = "the twist turns through a right angle or more";
  if (!advances(left) || !advances(right)) return "a rim of the ring turns back";
  if (!left.every((x) => areNear([left[0], x]))) return TOO_FAR;
  const motion = turns < 0n ? plane.power(inverse, -turns) : plane.power(holonomy, turns);
  if (!motion) return TOO_FAR;
  const wrapped = left.slice(1, offset + 1).map((x) => plane.move(holonomy, x));
  const moved = [...left.slice(offset), ...wrapped].map((x) => plane.move(motion, x));

  const rimSquares = [...sides].map(([from, to]) => [to, square.get(from)] as const);
  let [i, j] = [0, 0];
  for (const [k, e] of entries.entries()) {
    const [a, b] = [moved[i], right[j]];
    const apex = after[k] ? moved[++i] : right[++j];
    const transversal = plane.sub(b, a);
    const size = plane.cross(transversal, plane.sub(apex, after[k] ? a : b));
    if (!decide(n, size)) return "the twist turns a triangle over";
    transversals.push([a, b]);
    area.set(triangleOf(e), n.mul(unit, size));
    const squared = n.mul(unit, plane.dot(transversal, transversal));
    square.set(e, squared);
    square.set((after.at(k - 1) ? next : prev)(entries.at(k - 1)!), squared);
  }
  for (const [h, squared] of rimSquares) square.set(h, squared);
  return transversals.every(areNear) ? undefined : TOO_FAR;
}
