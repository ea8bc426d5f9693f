// Checks of whole curves on a triangle mesh, from its positions alone. Each gives a list of faults.

import { gap, lengthOf } from "./support.js";

const minus = (p, q) => p.map((x, k) => x - q[k]);
const dot = (p, q) => p.reduce((sum, x, k) => sum + x * q[k], 0);
const unit = (p) => p.map((x) => x / Math.hypot(...p));
const angle = (p, q) =>
  2 *
  Math.atan2(
    gap(unit(p), unit(q)),
    gap(
      unit(p),
      unit(q).map((x) => -x),
    ),
  );

const vertexAt = ({ positions }, v) => [0, 1, 2].map((k) => positions[3 * v + k]);
const faceOf = ({ indices }, face) => [0, 1, 2].map((i) => indices[3 * face + i]);

export function positionAt(mesh, point) {
  if ("vertex" in point) return vertexAt(mesh, point.vertex);
  const corners = faceOf(mesh, point.face).map((v) => vertexAt(mesh, v));
  const sum = point.barycentric.reduce((a, b) => a + b);
  return [0, 1, 2].map(
    (k) =>
      dot(
        point.barycentric,
        corners.map((c) => c[k]),
      ) / sum,
  );
}

/** A vertex, or a point of an edge or a face; often at the middle, where ties are. */
export function someMeshPoint(mesh, random) {
  const face = Math.floor((random() * mesh.indices.length) / 3);
  const [kind, corner] = [random(), Math.floor(3 * random())];
  if (kind < 0.35) return { vertex: mesh.indices[3 * face + corner] };
  const isRound = random() < 0.4;
  const weight = (i) => (i === corner && kind < 0.7 ? 0 : isRound ? 1 : 0.01 + random());
  return { face, barycentric: [0, 1, 2].map(weight) };
}

const sizes = new WeakMap();

/** The size below which positions are rounding. */
export function noiseOf(mesh) {
  if (!sizes.has(mesh))
    sizes.set(
      mesh,
      mesh.positions.reduce((a, x) => Math.max(a, Math.abs(x)), 0),
    );
  return 2e-11 * sizes.get(mesh);
}

/** Segments lie in their faces, at their weights, join up, and add up to the length. */
export function curveFaults(mesh, curve, start, end, noise = noiseOf(mesh)) {
  const faults = [];
  let last = start;
  for (const s of curve.segments) {
    if (gap(last, s.from) > noise) faults.push(`a break of ${gap(last, s.from)}`);
    for (const [barycentric, position] of [
      [s.fromBarycentric, s.from],
      [s.toBarycentric, s.to],
    ]) {
      const isInside =
        barycentric.every((w) => w >= 0) && Math.abs(dot(barycentric, [1, 1, 1]) - 1) < 1e-12;
      const off = gap(positionAt(mesh, { face: s.polygon, barycentric }), position);
      if (!(isInside && off <= noise)) faults.push(`off face ${s.polygon} by ${off}`);
    }
    last = s.to;
  }
  if (!(gap(last, end) <= noise)) faults.push(`the end is ${gap(last, end)} away`);
  if (!(Math.abs(lengthOf(curve) - curve.length) <= 1e-9 * curve.length + noise)) {
    faults.push(`segments add up to ${lengthOf(curve)}, not ${curve.length}`);
  }
  return faults;
}

/** The faces at a vertex, each as the two other vertices. */
const stars = new WeakMap();
function starOf(mesh, v) {
  if (!stars.has(mesh)) {
    const all = new Map();
    for (let face = 0; 3 * face < mesh.indices.length; face++) {
      for (const own of faceOf(mesh, face)) {
        const entry = { face, others: faceOf(mesh, face).filter((w) => w !== own) };
        if (!all.get(own)?.push(entry)) all.set(own, [entry]);
      }
    }
    stars.set(mesh, all);
  }
  return stars.get(mesh).get(v);
}

/** The least angle round vertex v from one segment to the next, over the faces at v. */
function angleRound(mesh, v, a, b) {
  const spoke = (w) => minus(vertexAt(mesh, w), vertexAt(mesh, v));
  const star = starOf(mesh, v);
  const [back, on] = [minus(a.from, a.to), minus(b.to, b.from)];
  const [first, last] = [a, b].map((s) => star.find(({ face }) => face === s.polygon).others);
  const turned = new Map(first.map((w) => [w, angle(back, spoke(w))]));
  for (let round = 0; round < star.length; round++) {
    for (const { others } of star) {
      for (const [p, q] of [others, [...others].reverse()]) {
        if (!turned.has(p)) continue;
        turned.set(
          q,
          Math.min(turned.get(q) ?? Infinity, turned.get(p) + angle(spoke(p), spoke(q))),
        );
      }
    }
  }
  const direct = last.every((w) => first.includes(w)) ? angle(back, on) : Infinity;
  return Math.min(direct, ...last.map((w) => (turned.get(w) ?? Infinity) + angle(spoke(w), on)));
}

/** A curve turns at the given vertices, in order, and runs straight everywhere else. */
export function turnFaults(mesh, { segments }, bends, noise = noiseOf(mesh)) {
  const faults = [];
  const left = [...bends];
  segments.slice(1).forEach((b, i) => {
    const a = segments[i];
    const slack = 1e-7 + noise / Math.min(gap(a.from, a.to), gap(b.from, b.to));
    const shared = faceOf(mesh, a.polygon).filter((v) => faceOf(mesh, b.polygon).includes(v));
    const v = shared.find((w) => gap(vertexAt(mesh, w), a.to) <= noise);
    const isListed = left.length > 0 && gap(vertexAt(mesh, left[0]), a.to) <= noise;
    if (isListed) left.shift();
    if (v !== undefined) {
      const turn = angleRound(mesh, v, a, b) - Math.PI;
      // Cutting a corner of 1e-5 would gain only rounding.
      if (turn < -slack - 1e-5) faults.push(`a short cut of ${turn} at vertex ${v}`);
      if (isListed ? turn < 1e-13 && slack < 1e-6 : turn > slack) {
        faults.push(`a turn of ${turn} at vertex ${v}, ${isListed ? "" : "not "}in bends`);
      }
    } else if (shared.length === 2) {
      const edge = minus(...shared.map((w) => vertexAt(mesh, w)));
      const turn = angle(minus(a.to, a.from), edge) - angle(minus(b.to, b.from), edge);
      if (Math.abs(turn) > slack) faults.push(`a turn of ${turn} on the edge ${shared}`);
    } else if (shared.length < 2 && slack < 1e-3)
      faults.push(`faces ${a.polygon} and ${b.polygon} do not meet`);
  });
  return left.length > 0 ? [...faults, `it does not pass ${left}`] : faults;
}

export function pathFaults(mesh, path, from, to, noise = noiseOf(mesh)) {
  const [start, end] = [from, to].map((point) => positionAt(mesh, point));
  return [
    ...curveFaults(mesh, path, start, end, noise),
    ...turnFaults(mesh, path, path.bends, noise),
  ];
}

/** A start, and a direction into its face: often along a side, or straight at a vertex. */
export function someAim(mesh, random) {
  const face = Math.floor((random() * mesh.indices.length) / 3);
  const weights = () => [0, 1, 2].map(() => (random() < 0.4 ? 0 : random() < 0.5 ? 1 : random()));
  const [start, end] = [weights(), weights()].map((barycentric) => ({ face, barycentric }));
  const direction = minus(positionAt(mesh, end), positionAt(mesh, start));
  if (!(Math.hypot(...direction) > 1e4 * noiseOf(mesh))) return someAim(mesh, random);
  const corners = faceOf(mesh, face).filter((_, i) => start.barycentric[i] > 0);
  const from = corners.length === 1 && random() < 0.5 ? { vertex: corners[0] } : start;
  return { from, direction, length: 5e10 * noiseOf(mesh) * random() };
}

export function rayFaults(mesh, ray, from, direction, length, noise = noiseOf(mesh)) {
  const { segments, stoppedBy, end, endBarycentric } = ray;
  const faults = [
    ...curveFaults(mesh, ray, positionAt(mesh, from), end.position, noise),
    ...turnFaults(mesh, ray, [], noise),
  ];
  if (
    gap(positionAt(mesh, { face: end.face, barycentric: endBarycentric }), end.position) > noise
  ) {
    faults.push("the end is not at its weights");
  }
  const way = segments[0] && minus(segments[0].to, segments[0].from);
  if (!way || angle(way, direction) > 1e-7 + noise / Math.hypot(...way))
    faults.push("a wrong start");
  if (stoppedBy === "length" ? ray.length !== length : ray.length > length + noise) {
    faults.push(`it ran ${ray.length} of ${length}`);
  }
  const isAt = (v) => gap(vertexAt(mesh, v), end.position) <= noise;
  const atVertex = faceOf(mesh, end.face).some(isAt);
  if (stoppedBy === "vertex" && !atVertex) faults.push("it stopped at no vertex");
  if (stoppedBy === "boundary" && !atVertex) {
    const isCut = faceOf(mesh, end.face).some((a, i, all) => {
      const [p, q] = [a, all[(i + 1) % 3]].map((v) => vertexAt(mesh, v));
      const faces = starOf(mesh, a).filter(({ others }) => others.includes(all[(i + 1) % 3]));
      // Copies of a face count once, so the rim of a two-sided mesh is a boundary.
      const sheets = new Set(faces.map(({ others }) => `${others.toSorted()}`));
      return sheets.size !== 2 && gap(p, end.position) + gap(q, end.position) - gap(p, q) <= noise;
    });
    if (!isCut) faults.push("it stopped at no boundary");
  }
  return faults;
}
