import { fractionWriter, rootsOfUnity, sqrt } from "@portalgon/geometry/internal";
import type { Exact, Polygon, Portalgon, Side } from "@portalgon/surface";
import { badArgument, exact } from "../arguments.js";
import {
  type Corners,
  cornersOver,
  type Gluing,
  type Rounded,
  sameSides,
  unitFor,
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
  const one = unitFor(options, 60);
  // The radius that makes the sides 1 is √((5 + √5) / 10).
  const radius = sqrt((5n * one * one + sqrt(5n * one ** 4n)) / 10n);
  return cornersOver(one)(rootsOfUnity(5, radius));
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
  corners: readonly (readonly [x: Exact, y: Exact])[] = unitSquare(),
): Portalgon {
  const times = (sign: bigint, value: Exact): Exact => {
    const { numerator, denominator } = exact("corners", value);
    return fractionWriter(denominator)(sign * numerator);
  };
  return {
    polygons: [1n, -1n].map((sign): Corners =>
      corners.map(([x, y]) => [times(1n, x), times(sign, y)]),
    ),
    gluings: sameSides(corners.length),
  };
}
