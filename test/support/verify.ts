import { quotient, sidesOf, size } from "./exact.js";

// An independent verifier: it reads only the written result, with arithmetic of its own.

const angleOf = ([x, y]) => {
  const norm = size(x) + size(y);
  return Math.atan2(quotient(y, norm), quotient(x, norm));
};
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
/** The angle under which a side is seen from the corner after the next, as a complex number. */
const facing = (s) => [s.dot + s.next.square, s.cross];

/** The angle round each vertex, the sides that leave it, and whether it is on the boundary. */
export function verticesOf(sides) {
  const seen = new Set();
  const vertices = [];
  const open = sides.filter((s) => !s.glued);
  for (const start of [...open, ...sides]) {
    if (seen.has(start)) continue;
    const vertex = { start, angle: 0, boundary: !start.glued, labels: new Set(), leaving: [] };
    for (let s = start; s && !seen.has(s); s = s.previous.glued) {
      seen.add(s);
      vertex.leaving.push(s);
      vertex.angle += Math.PI - angleOf([s.previous.dot, s.previous.cross]);
      vertex.labels.add(s.label);
    }
    vertices.push(vertex);
  }
  return vertices;
}

/** The cone angles of the interior vertices, in increasing order. */
export function coneAngles(portalgon) {
  const interior = verticesOf(sidesOf(portalgon)[0]).filter((v) => !v.boundary);
  return interior.map((v) => v.angle).sort((a, b) => a - b);
}

/** Every way in which a written result fails to be a Delaunay tessellation. */
export function verify(result, { triangulate = false } = {}) {
  const [sides] = sidesOf(result);
  const faults = [];
  for (const s of sides) {
    const need = (holds, fault) => holds || faults.push(`${s.name}: ${fault}`);
    need(s.cross > 0n, "the cell is not strictly convex");
    if (s.cross <= 0n) continue;
    // Inscribed angles on one chord are equal.
    const fromBehind = [s.previous.dot + s.previous.square, s.previous.cross];
    need(Math.abs(angleOf(facing(s)) - angleOf(fromBehind)) < 1e-7, "the cell is not inscribed");
    const t = s.glued;
    if (!t) continue;
    need(Math.abs(quotient(s.square - t.square, s.square)) < 1e-9, "glued to another length");
    const [cos, sin] = times(facing(s), facing(t));
    const slack = cos < 0n ? quotient(sin, size(sin) - cos) : Number(sin > 0n) * 2 - 1;
    need(slack > -1e-9, "not Delaunay");
    need(triangulate || sin > 0n, "cocircular cells are not merged");
  }
  for (const { start, labels } of verticesOf(sides)) {
    if (labels.size > 1) faults.push(`${start.name}: one vertex has several labels`);
  }
  return faults;
}
