import { quotient, sidesOf } from "./exact.js";

// Judges a biface by brute force, in doubles and with no product code.

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const plus = ([a, b], [c, d]) => [a + c, b + d];
const minus = ([a, b], [c, d]) => [a - c, b - d];
const cross = ([a, b], [c, d]) => a * d - b * c;
const norm = (z) => Math.hypot(...z);
const SLACK = 1 + 1e-9;

/** The two triangles `polygons` of a portalgon, with only their interior edges glued. */
export function bifaceIn({ polygons, gluings }, [first, second]) {
  const renamed = ([p, i]) => [p === first ? 0 : p === second ? 1 : -1, i];
  const inner = gluings.map((pair) => pair.map(renamed)).filter(([[p], [q]]) => p + q === 1);
  return { polygons: [polygons[first], polygons[second]], gluings: inner };
}

/** "thin" or "thick" for a good biface, and otherwise what is wrong. */
export function judgeBiface(biface) {
  const [sides] = sidesOf(biface);
  const rims = sides.filter((s) => !s.glued);
  const isLoop = (s) => s.next.glued?.next === s.previous.glued;
  if (sides.length !== 6 || rims.length !== 2 || !rims.every(isLoop)) return "no biface";
  const unit = rims[0].x * rims[0].x > rims[0].y * rims[0].y ? rims[0].x : rims[0].y;
  const vector = (s) => [quotient(s.x, unit), quotient(s.y, unit)];
  // The quadrilateral abcd has its rims on ab and cd, and bc glued to ad.
  const diagonal = rims[0].previous;
  const [a, b, c] = [[0, 0], vector(rims[0]), minus([0, 0], vector(diagonal))];
  const d = plus(c, times(vector(diagonal.glued.next), over(c, vector(diagonal.glued))));
  const turn = over(minus(c, b), d);
  const along = (z) => plus(b, times(turn, z));
  const back = (z) => over(minus(z, b), turn);

  // Every segment from a to a copy of the far vertex that stays between the rims, in each
  // direction.
  const transversals = [];
  for (const [step, start, sign] of [
    [along, c, 1],
    [back, d, -1],
  ]) {
    const near = step(a);
    for (let k = 0, far = start; k < 50; k++) {
      if (k > 0 && sign * cross(near, far) <= 0) break;
      transversals.push(norm(far));
      const further = step(far);
      if (sign * cross(further, far) <= 0) break;
      far = further;
    }
  }
  const [shortest, second] = transversals.sort((x, y) => x - y);
  const [e, f] = [norm(c), norm(d)].sort((x, y) => x - y);
  if (e > shortest * SLACK) return "no interior edge is a shortest path";
  if (f > second * SLACK) return "the longer interior edge is no shortcut";
  return e > Math.max(norm(b), norm(minus(c, d))) * SLACK ? "thin" : "thick";
}
