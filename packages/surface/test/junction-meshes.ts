import * as THREE from "three";

export function seeded(seed) {
  return () => (seed = (seed * 48271 + 11) % 2147483647) / 2147483647;
}

const rectangle = (x, y, right, top) => [
  [x, y],
  [right, y],
  [right, top],
  [x, top],
];

/** Faces as lists of points, sharing no vertex. Unless `whole`, they are cut into fans. */
export function meshOf(faces, whole = false) {
  const cut = whole ? faces : faces.flatMap((f) => f.slice(2).map((p, i) => [f[0], f[i + 1], p]));
  const positions = cut.flat().flatMap(([x, y, z = 0]) => [x, y, z]);
  return { positions, faceSizes: cut.map((face) => face.length), weld: true };
}

/** The square of side 8, cut in two again and again. Every side of a piece may have junctions. */
export function patches(random, depth, [x, y, right, top] = [0, 0, 8, 8]) {
  if (depth === 0) return [rectangle(x, y, right, top)];
  const share = [0.25, 0.5, 0.5, 0.625][Math.floor(4 * random())];
  const [mx, my] = [x + share * (right - x), y + share * (top - y)];
  const halves =
    depth % 2
      ? [
          [x, y, mx, top],
          [mx, y, right, top],
        ]
      : [
          [x, y, right, my],
          [x, my, right, top],
        ];
  return halves.flatMap((half) => patches(random, depth - 1, half));
}

/** The square of side 8 in rows of bricks, each row shifted by half a brick. */
export function bricks(rows) {
  const step = 8 / rows;
  const at = (i) => Math.max(0, Math.min(8, i * step));
  return Array.from({ length: rows }, (_, j) =>
    Array.from({ length: rows + (j % 2) }, (_, i) =>
      rectangle(at(i - (j % 2) / 2), at(j), at(i + 1 - (j % 2) / 2), at(j + 1)),
    ),
  ).flat();
}

/** A cube of side 8 with its own patches on each face. */
export function patchedCube(random, [dx, dy, dz] = [0, 0, 0]) {
  return [0, 1, 2, 3, 4, 5].flatMap((side) =>
    patches(random, 1 + (side % 4)).map((face) => {
      const points = face.map(([u, v]) => {
        const p = [u, v, side < 3 ? 8 : 0];
        return [p[side % 3] + dx, p[(side + 1) % 3] + dy, p[(side + 2) % 3] + dz];
      });
      return side < 3 ? points : points.reverse();
    }),
  );
}

/** A floor with square pillars in line, of which some are left out. */
export function floor(random, columns, rows) {
  const path = (...box) => rectangle(...box).map(([x, y]) => new THREE.Vector2(x, y));
  const shape = new THREE.Shape(path(0, 0, 2 * columns + 1, 2 * rows + 1));
  for (let i = 1; i < 2 * columns; i += 2) {
    for (let j = 1; j < 2 * rows; j += 2) {
      if (random() < 0.8) shape.holes.push(new THREE.Path(path(i, j, i + 1, j + 1)));
    }
  }
  return {
    shape,
    holes: shape.holes.length,
    area: (2 * columns + 1) * (2 * rows + 1) - shape.holes.length,
  };
}

/** A mesh turned, moved by `far`, and rounded. */
export function placed(mesh, random, round, far = 0) {
  const turn = new THREE.Euler(6 * random(), 6 * random(), 6 * random());
  const positions = [];
  for (let i = 0; i < mesh.positions.length; i += 3) {
    const p = new THREE.Vector3().fromArray(mesh.positions, i).applyEuler(turn).addScalar(far);
    positions.push(...p.toArray().map(round));
  }
  return { ...mesh, positions };
}
