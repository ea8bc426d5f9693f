import assert from "node:assert/strict";
import * as P from "portalgon";
import { areaInSpace } from "../../../test/support/shapes.js";
import { randomOf } from "../../../test/support/untidy-meshes.js";

export function near(found, wanted, slack, what) {
  assert.ok(Math.abs(found - wanted) <= slack, `${what}: ${found} is not ${wanted} ± ${slack}`);
}

/** Gives random points of a surface: vertices, points of Delaunay edges, and any others. */
export function pointsOf(surface, seed) {
  const random = randomOf(seed + 1000);
  const prepared = P.prepare(surface);
  return (isGeneral = false) => {
    const triangle = Math.floor(random() * prepared.triangleCount);
    const kind = isGeneral ? 1 : random();
    if (kind < 0.3) return { vertex: prepared.tail(3 * triangle) };
    const barycentric = kind < 0.45 ? [1, 1, 0] : [random(), random(), random()];
    return prepared.toInput({ triangle, barycentric });
  };
}

const next = (h) => h - (h % 3) + ((h + 1) % 3);

/** V − E + F of each component, from the faces' vertices alone. */
function eulerCharacteristics({ indices, components, componentCount }) {
  const parts = Array.from({ length: componentCount }, () => [new Set(), new Set(), new Set()]);
  indices.forEach((a, h) => {
    const [b, face] = [indices[next(h)], Math.floor(h / 3)];
    const [vertices, edges, faces] = parts[components[face]];
    vertices.add(a);
    edges.add(`${Math.min(a, b)} ${Math.max(a, b)}`);
    faces.add(face);
  });
  return parts.map(([vertices, edges, faces]) => vertices.size - edges.size + faces.size);
}

function boundaryLength(surface) {
  const { halfedges, lengths } = P.prepare(surface).toTriangles();
  return lengths.reduce((sum, length, h) => (halfedges[h] < 0 ? sum + length : sum), 0);
}

/** Every field of a cut mesh, against the input's own arrays. */
function checkMesh(mesh, result) {
  const { surface, indices, inputFaces, inputVertices, input, cutFrom } = result;
  const at = (list, v) => [...list.slice(3 * v, 3 * v + 3)];
  const size = Math.max(...mesh.positions.map(Math.abs));
  const gap = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));
  const scaled = (list) => Array.from(list, (x) => x / size + 0);
  const [before, after] = [scaled(mesh.positions), scaled(surface.positions)];
  inputVertices.forEach((own, v) => {
    if (own >= 0) assert.deepEqual(at(after, v), at(before, own));
    if (v < input.vertexCount) assert.equal(own, v);
    const sum = (k) =>
      at(input.weights, v).reduce(
        (x, w, i) => x + w * before[3 * input.vertices[3 * v + i] + k],
        0,
      );
    near(gap([0, 1, 2].map(sum), at(after, v)), 0, 1e-14, "weighted vertex");
  });
  const areas = new Float64Array(mesh.indices.length / 3);
  inputFaces.forEach(
    (own, f) => (areas[own] += areaInSpace({ positions: after, indices: at(indices, f) })),
  );
  if (!result.repairs.some(({ kind }) => /zero|repeated/.test(kind))) {
    areas.forEach((area, f) => {
      near(area, areaInSpace({ positions: before, indices: at(mesh.indices, f) }), 1e-13, "face");
    });
  }
  let length = 0;
  cutFrom.forEach((g, h) => {
    if (g < 0) return;
    assert.equal(cutFrom[g], h);
    assert.deepEqual(at(after, indices[h]), at(after, indices[next(g)]));
    length += gap(at(after, indices[h]), at(after, indices[next(h)])) / 2;
  });
  near(result.length / size, length, 1e-9 * (1 + length), "length");
  const last = inputFaces.length - 1;
  const { position, face } = result.toInput(last, [0, 1, 0]);
  assert.equal(face, inputFaces[last]);
  near(gap(scaled(position), at(after, indices[3 * last + 1])), 0, 1e-7, "toInput");
}

function checkCut(input, result) {
  if (input.positions) return checkMesh(input, result);
  const [before, after] = [input, result.surface].map((surface) => P.describe(surface));
  near(after.area / before.area, 1, 1e-8, "area");
  assert.equal(after.components.length, result.componentCount);
  const boundary = boundaryLength(result.surface);
  near(boundary, boundaryLength(input) + 2 * result.length, 1e-8 * boundary, "boundary");
  assert.deepEqual(result.surface.labels.flat(), [...result.indices]);
  const h = result.indices.findIndex((v) => result.inputVertices[v] >= 0);
  const point = result.toInput(
    Math.floor(h / 3),
    [0, 1, 2].map((i) => +(i === h % 3)),
  );
  const vertex = result.inputVertices[result.indices[h]];
  near(P.geodesics(input).distance(point, { vertex }), 0, 1e-8 * boundary, "toInput");
}

export function checkDisc(input, seed) {
  const point = pointsOf(input, seed);
  const through = Array.from({ length: seed % 4 }, () => point());
  const result = P.cutToDisc(input, { through });
  checkCut(input, result);
  assert.equal(result.componentCount, P.describe(input).components.length);
  const found = input.positions
    ? eulerCharacteristics(result)
    : P.describe(result.surface).components.map((part) => part.eulerCharacteristic);
  assert.deepEqual(
    found,
    found.map(() => 1),
  );
  const { indices, inputVertices, surface } = result;
  const edges = new Set(Array.from(indices, (v, h) => `${v} ${indices[next(h)]}`));
  const glued = new Set(surface.gluings?.flat().map(([polygon, side]) => 3 * polygon + side));
  const isOpen = (v, h) =>
    input.positions ? !edges.has(`${indices[next(h)]} ${v}`) : !glued.has(h);
  const onBoundary = new Set(indices.filter(isOpen));
  for (const { vertex } of through.filter((p) => "vertex" in p)) {
    assert.ok(indices.every((v) => inputVertices[v] !== vertex || onBoundary.has(v)));
  }
}

/** Curves that cross, and the isolines round a point, which must part the near from the far. */
export function checkCurves(input, seed) {
  const point = pointsOf(input, seed);
  const prepared = P.prepare(input);
  const paths = P.geodesics(prepared);
  const centre = point();
  const field = paths.field(centre);
  const reachable = () => [point(), point(), centre].find((p) => field.at(p));
  const curves = [false, true].map((closed) =>
    P.curve(prepared, { through: [reachable(), reachable(), reachable()], closed }),
  );
  const crossed = P.cut(prepared, curves);
  checkCut(input, crossed);
  assert.ok(crossed.length <= (curves[0].length + curves[1].length) * (1 + 1e-6));

  const fixed = P.fixCurves(prepared, curves);
  const { lengths, halfedges } = fixed.toTriangles();
  const length = lengths.reduce(
    (sum, x, h) => sum + (halfedges[h] > h && fixed.isFixed(h) ? x : 0),
    0,
  );
  near(length, crossed.length, 1e-4 * (curves[0].length + curves[1].length), "fixed edges");

  const level = 0.6 * Math.max(...field.distances);
  if (!(level > 0)) return;
  const isolines = field.isolines([level], { spacing: level / 5, maxCrossings: 0 });
  if (isolines.length === 0) return;
  const result = P.cut(prepared, isolines);
  checkCut(input, result);
  const sides = Array.from({ length: result.componentCount }, () => new Set());
  const distances = paths.distances(centre);
  result.indices.forEach((v, h) => {
    const ratio = distances[result.inputVertices[v]] / level;
    if (Math.abs(ratio - 1) > 0.1) sides[result.components[Math.floor(h / 3)]].add(ratio < 1);
  });
  assert.ok(
    sides.every(({ size }) => size < 2),
    "the cut leaks",
  );
}
