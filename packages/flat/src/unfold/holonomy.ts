import { PortalgonError } from "@portalgon/geometry";
import { gcd } from "@portalgon/geometry/internal";
import type { Side } from "@portalgon/surface";

/** No field within the limit on degree holds a root of unity of a higher order. */
const HIGHEST_ORDER = 2000;
/** Orders up to this one are looked for at any tolerance. */
const LOW_ORDER = 60;
/** The rounding of one direction, in whole turns. */
const ROUNDING = 2 ** -50;
/** The most corners in a cover. */
const MOST_CORNERS = 1_000_000;

/** Polygons with every side glued. Sides are numbered counter-clockwise. */
export interface Closed<Shape> {
  readonly polygons: readonly (readonly Shape[])[];
  /** By polygon and side. */
  readonly across: readonly (readonly Side[])[];
  /** What each polygon is a copy of. */
  readonly copies: readonly Copy[];
}

/** A polygon of a double or a cover, by the polygon under it. */
export interface Copy {
  readonly polygon: number;
  readonly mirrored: boolean;
  readonly sheet: number;
}

/** A component, with its polygons laid side by side along a spanning tree. */
export interface Component {
  /** Each polygon after the first is laid against an earlier one, by its side `entry`. */
  readonly tree: readonly { readonly polygon: number; readonly entry: number }[];
  /** How many sheets its cover has. Sheet k is the laid polygons, turned by k / order of a turn. */
  readonly order: number;
  /** Across this side of a polygon on sheet k lies sheet k + shift. */
  shift(polygon: number, side: number): number;
}

/** Glues each component that has a boundary to its mirror image, given the mirror of a side's vector. */
export function doubled<Shape>(
  polygons: readonly (readonly Shape[])[],
  across: readonly (readonly (Side | null)[])[],
  mirror: (side: Shape) => Shape,
): Closed<Shape> {
  const imageOf = new Map<number, number>();
  const reach = (p: number): void => {
    if (!imageOf.has(p)) imageOf.set(p, polygons.length + imageOf.size);
  };
  across.forEach((sides, p) => sides.includes(null) && reach(p));
  for (const p of imageOf.keys()) for (const side of across[p]) if (side) reach(side[0]);

  // A mirror image is listed backwards, to be counter-clockwise again.
  const image = ([p, i]: Side): Side => [imageOf.get(p)!, polygons[p].length - 1 - i];
  const mirrored = [...imageOf.keys()];
  return {
    copies: [...polygons.keys(), ...mirrored].map((polygon, p) => ({
      polygon,
      mirrored: p >= polygons.length,
      sheet: 0,
    })),
    polygons: [...polygons, ...mirrored.map((p) => polygons[p].map(mirror).reverse())],
    across: [
      ...across.map((sides, p) => sides.map((side, i) => side ?? image([p, i]))),
      ...mirrored.map((p) =>
        across[p].map((side, i): Side => (side ? image(side) : [p, i])).reverse(),
      ),
    ],
  };
}

/** The least denominator, up to `most`, of a fraction within `error` of x. */
function denominatorNear(x: number, error: number, most: number): number | undefined {
  for (let q = 1; q <= most; q++) if (Math.abs(x * q - Math.round(x * q)) <= error * q) return q;
  return undefined;
}

export function notRational(detail: string): PortalgonError {
  const cause = `the surface is not rational, so it has no finite translation cover: ${detail}`;
  return new PortalgonError("unsupported", cause);
}

/**
 * The holonomy of each component, from the direction of each side in whole turns. Each may be off by
 * `tolerance` turns. Throws unless every rotation is a fraction of a turn that is too simple to be chance.
 */
export function findHolonomy<Shape>(
  surface: Closed<Shape>,
  directionOf: (side: Shape) => number,
  tolerance: number,
): Component[] {
  const { across } = surface;
  const polygons = surface.polygons.map((sides) => sides.map(directionOf));
  const turned = new Float64Array(polygons.length).fill(NaN);
  const depth = new Int32Array(polygons.length);
  const rotation = (p: number, i: number): number => {
    const [q, j] = across[p][i];
    return turned[p] + polygons[p][i] + 0.5 - turned[q] - polygons[q][j];
  };
  const components: Component[] = [];
  let corners = 0;
  for (let root = 0; root < polygons.length; root++) {
    if (!Number.isNaN(turned[root])) continue;
    turned[root] = 0;
    const tree = [{ polygon: root, entry: 0 }];
    let [order, sides] = [1, 0];
    for (const { polygon: p } of tree) {
      across[p].forEach(([q, entry], i) => {
        sides++;
        if (Number.isNaN(turned[q])) {
          turned[q] = 0;
          turned[q] = rotation(p, i) % 1;
          depth[q] = depth[p] + 1;
          tree.push({ polygon: q, entry });
        }
        const error = tolerance + ROUNDING * (2 + depth[p] + depth[q]);
        const most = Math.max(LOW_ORDER, Math.min(HIGHEST_ORDER, Math.floor(0.02 / error ** 0.5)));
        const own = denominatorNear(rotation(p, i), error, most);
        if (own) order *= own / Number(gcd(BigInt(own), BigInt(order)));
        if (own && order <= most) return;
        const angle = 2 * Math.abs(rotation(p, i) - Math.round(rotation(p, i)));
        throw notRational(
          `a loop turns directions by ${angle.toPrecision(12)}π, and at this tolerance no cover of up to ${most} sheets undoes that; if it is rounded, raise the tolerance`,
        );
      });
    }
    if ((corners += order * sides) > MOST_CORNERS) {
      throw new PortalgonError("limit", `the cover is past the limit of ${MOST_CORNERS} corners`);
    }
    const shift = (p: number, i: number): number =>
      ((Math.round(rotation(p, i) * order) % order) + order) % order;
    components.push({ tree, order, shift });
  }
  return components;
}

/** The cover, given each polygon's sides on each sheet. A component's sheets come one after another. */
export function cover<Shape>(
  { across, copies }: Closed<unknown>,
  components: readonly Component[],
  sidesOn: (component: number, polygon: number, sheet: number) => Shape[],
): Closed<Shape> {
  const result = { polygons: [] as Shape[][], across: [] as Side[][], copies: [] as Copy[] };
  const rank = new Int32Array(across.length);
  components.forEach(({ tree, order, shift }, c) => {
    const first = result.polygons.length;
    const own = tree.map(({ polygon }) => polygon).sort((a, b) => a - b);
    own.forEach((p, i) => (rank[p] = i));
    for (let sheet = 0; sheet < order; sheet++) {
      const start = (p: number, i: number): number =>
        first + ((sheet + shift(p, i)) % order) * own.length;
      for (const p of own) {
        result.polygons.push(sidesOn(c, p, sheet));
        result.copies.push({ ...copies[p], sheet });
        result.across.push(across[p].map(([q, j], i) => [start(p, i) + rank[q], j]));
      }
    }
  });
  return result;
}

/** Each pair of glued sides once. */
export function gluingsOf({ across }: Closed<unknown>): [Side, Side][] {
  return across.flatMap((sides, p) =>
    sides.flatMap(([q, j], i): [Side, Side][] =>
      (q - p || j - i) > 0
        ? [
            [
              [p, i],
              [q, j],
            ],
          ]
        : [],
    ),
  );
}
