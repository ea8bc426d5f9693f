import type {
  Exact,
  ExactPortalgon,
  Polygon,
  Portalgon,
  Side,
  WithExactNumbers,
} from "@portalgon/surface";
import type { ExactOperand } from "@portalgon/geometry";
import { badArgument, exact, fieldFrom } from "../arguments.js";
import {
  type Corners,
  cornersAt,
  regularCorners,
  type Gluing,
  type Rounded,
  sameSides,
} from "../coordinates.js";

export type PlatonicSolid = "tetrahedron" | "cube" | "octahedron" | "dodecahedron" | "icosahedron";

/** Faces, counter-clockwise from outside, with a letter for each vertex. */
const FACES: Readonly<Record<PlatonicSolid, string>> = {
  tetrahedron: "abc acd adb bdc",
  cube: "abcd baef cbfg dcgh adhe hgfe",
  octahedron: "abc acd ade aeb fcb fdc fed fbe",
  dodecahedron: "abcde bafkg cbglh dchmi edinj aejof kfopq lgkqr mhlrs nimst ojntp tsrqp",
  icosahedron: "abc acd ade aef afb cbg dch edi fej bfk cgh dhi eij fjk bkg lhg lih lji lkj lgk",
};

function unitSquare(): Corners {
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
}

function regularFace(sides: number, options: Rounded): Polygon {
  if (sides === 3) return { lengths: [1, 1, 1] };
  if (sides === 4) return unitSquare();
  return regularCorners(5, options, 60, exact("radius", "1/(2*sin(pi/5))"))[0];
}

/** The surface of a Platonic solid with edges of length 1. */
export function platonic(solid: PlatonicSolid, options: Rounded = {}): Portalgon {
  if (!Object.hasOwn(FACES, solid))
    throw badArgument("solid", `one of ${Object.keys(FACES).join(", ")}`, solid);
  const faces = FACES[solid].split(" ");
  const seen = new Map<string, Side>();
  const gluings: Gluing[] = [];
  faces.forEach((face, p) => {
    [...face].forEach((from, i) => {
      const to = face[(i + 1) % face.length];
      const other = seen.get(to + from);
      if (other) gluings.push([other, [p, i]]);
      seen.set(from + to, [p, i]);
    });
  });
  return { polygons: faces.map((face) => regularFace(face.length, options)), gluings };
}

/** A polygon sewn to its mirror image along every side: a sphere. By default the unit square. */
export function pillowcase(
  corners?: WithExactNumbers<readonly (readonly [x: Exact, y: Exact])[]>,
): ExactPortalgon;
export function pillowcase(corners?: readonly (readonly [x: Exact, y: Exact])[]): Portalgon;
export function pillowcase(
  corners: readonly (readonly [x: ExactOperand, y: ExactOperand])[] = unitSquare(),
): Portalgon {
  const read = corners.map((corner) => [exact("corners", corner[0]), exact("corners", corner[1])]);
  return {
    ...fieldFrom(corners.flat()),
    polygons: [
      read.flatMap(([x, y]) => cornersAt(x, y)),
      read.flatMap(([x, y]) => cornersAt(x, y.neg())),
    ],
    gluings: sameSides(corners.length),
  };
}
