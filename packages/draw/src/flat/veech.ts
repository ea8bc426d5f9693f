import type { HalfPlanePoint, VeechGroup } from "@portalgon/flat";
import { Layers } from "../scene/layers.js";
import { formatSize } from "../scene/numbers.js";
import type {
  AreaStyle,
  Box,
  Label,
  LegendEntry,
  LineStyle,
  MarkStyle,
  Scene,
} from "../scene/scene.js";
import { hue, tint } from "../theme.js";

/** Later tiles lie too near the real axis to be seen. */
const MOST_TILES = 5000;
/** There are as many colours, so no more pairs of sides can be told apart. */
const MOST_PAIRS = 10;
const MOST_LABELS = 200;
/** An arc as wide as the picture is drawn in this many pieces. */
const PIECES = 96;

const TILE: AreaStyle = { kind: "area", ink: tint(0) };
const REST: AreaStyle = { kind: "area", ink: "face" };
const WALL: LineStyle = { kind: "line", ink: "muted", width: 0.5 };
const RIM: LineStyle = { kind: "line", ink: "delaunay", width: 1.25 };
const OPEN: LineStyle = { kind: "line", ink: "voronoi", width: 1, dashed: true };
const AXIS: LineStyle = { kind: "line", ink: "text", width: 1 };
const CUSP: MarkStyle = { kind: "mark", ink: "text", shape: "triangle", radius: 5 };
const ELLIPTIC: MarkStyle = { kind: "mark", ink: "path", shape: "diamond", radius: 4 };
const SURFACE: MarkStyle = { kind: "mark", ink: "text", shape: "ring", radius: 7 };

type Finite = NonNullable<HalfPlanePoint>;

/** Points along the geodesic between two points, in steps that suit a picture of this width. */
function arcBetween(from: Finite, to: Finite, width: number): Finite[] {
  const [[x, y], [u, v]] = [from, to];
  const chord = Math.hypot(u - x, v - y);
  if (Math.abs(u - x) <= 1e-6 * chord) return [from, to];
  const centre = (x + u) / 2 + ((v - y) * (v + y)) / (2 * (u - x));
  const radius = Math.hypot(x - centre, y);
  const [start, end] = [Math.atan2(y, x - centre), Math.atan2(v, u - centre)];
  const pieces = Math.ceil(PIECES * Math.sqrt(Math.min(1, chord / width)));
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const angle = start + ((end - start) * i) / pieces;
    return [centre + radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** The sides of a polygon as lines of points. Those that go to ∞ end at the top of the picture. */
function sidesOf(corners: readonly HalfPlanePoint[], { minX, maxX, maxY }: Box): Finite[][] {
  return corners.map((from, i) => {
    const to = corners[(i + 1) % corners.length];
    if (from && to) return arcBetween(from, to, maxX - minX);
    return [from ?? [to![0], maxY], to ?? [from![0], maxY]];
  });
}

/** Polygons that reach ∞ are cut off above their arcs, at a height of at least `least`. */
function boundsOf(polygons: readonly (readonly HalfPlanePoint[])[], least: number): Box {
  let [minX, maxX, top] = [Infinity, -Infinity, 0];
  for (const corners of polygons) {
    // A width of zero gives every arc all its pieces, however small it is.
    for (const [x, y] of sidesOf(corners, { minX: 0, maxX: 0, minY: 0, maxY: 0 }).flat()) {
      [minX, maxX, top] = [Math.min(minX, x), Math.max(maxX, x), Math.max(top, y)];
    }
  }
  const isUnbounded = polygons.some((corners) => corners.includes(null));
  const maxY = isUnbounded ? Math.max(1.5 * top, 0.4 * (maxX - minX), least) : top;
  const margin = 0.05 * Math.max(maxX - minX, maxY);
  return { minX: minX - margin, maxX: maxX + margin, minY: 0, maxY };
}

function notesOn(group: VeechGroup, isOwnFrame: boolean, { minX, maxX }: Box): string[] {
  const size = (x: number): string => (x < 0 ? "−" : "") + formatSize(Math.log2(Math.abs(x)), 3);
  const what = group.isLattice
    ? "A fundamental domain of the Veech group"
    : group.isLattice === false
      ? "The Veech group is no lattice. These are the regions searched"
      : "The budget ended before the domain closed. These are the regions searched";
  const { length } = group.domain.tiles;
  return [
    `${what}, in the upper half-plane from x = ${size(minX)} to ${size(maxX)}.`,
    ...(isOwnFrame
      ? []
      : ["The surface's own regions are slivers, so those of a linear image of it are shown."]),
    ...(length > MOST_TILES ? [`Only the first ${MOST_TILES} of ${length} tiles are drawn.`] : []),
  ];
}

/**
 * A picture of `veechGroup`: its domain and iso-Delaunay regions, with the cusps and the elliptic
 * points. The scene's plane is the upper half-plane of `group.domain`.
 */
export function drawVeechDomain(group: VeechGroup): Scene {
  const { frame, tiles: all } = group.domain;
  const tiles = all.slice(0, MOST_TILES);
  const isOwnFrame = frame.join() === "1,0,0,1";
  const regions = tiles.map(({ region }) => region);
  const bounds = boundsOf(regions, isOwnFrame ? 1.2 : 0);
  const width = bounds.maxX - bounds.minX;
  const [layers, legend, labels] = [new Layers(), new Map<string, LegendEntry>(), [] as Label[]];
  const add = (name: string, style: LegendEntry["style"], points: Finite[], text = name): void => {
    layers.add(name, style, points.flat());
    if (!legend.has(text)) legend.set(text, { style, text });
  };
  for (const { corners, region } of tiles) {
    const walls = sidesOf(region, bounds);
    if (region.some((corner) => !corners.some((other) => `${other}` === `${corner}`))) {
      add("region", REST, walls.flat(), "rest of a region");
    }
    for (const wall of walls) add("wall", WALL, wall, "wall of an iso-Delaunay region");
  }
  const glued = tiles.flatMap(({ pairings }) => pairings.filter((pairing) => pairing?.matrix));
  const colours = new Map<string, number>();
  tiles.forEach(({ corners, pairings }, t) => {
    const sides = sidesOf(corners, bounds);
    add("domain", TILE, sides.flat());
    pairings.forEach((pairing, i) => {
      if (!pairing) return add("open", OPEN, sides[i], "not crossed");
      if (!pairing.matrix) return;
      if (glued.length > 2 * MOST_PAIRS) return add("side", RIM, sides[i], "glued to another side");
      const colour = colours.get(`${pairing.tile} ${pairing.side}`) ?? colours.size;
      if (colour === colours.size) colours.set(`${t} ${i}`, colour);
      const style = { ...RIM, ink: hue(colour), width: 2 };
      add("side", style, sides[i], "sides of one colour are glued");
    });
  });
  if (isOwnFrame) add("surface", SURFACE, [[0, 1]], "the surface, at i");
  layers.add("axis", AXIS, [bounds.minX, 0, bounds.maxX, 0]);
  for (const { at } of group.isLattice ? group.cusps : []) {
    const corner = tiles[at[0]]?.corners[at[1]];
    if (corner === undefined) continue;
    const [left, right] = [-1, 1].map((step) => {
      const { corners } = tiles[at[0]];
      return corners.at((at[1] + step) % corners.length)?.[0] ?? 0;
    });
    add("cusp", CUSP, [corner ?? [(left + right) / 2, bounds.maxY]], "cusp, one of each class");
  }
  for (const { at, order } of group.isLattice ? group.ellipticPoints : []) {
    const corner = tiles[at[0]]?.corners[at[1]];
    if (!corner) continue;
    add("elliptic", ELLIPTIC, [corner], "elliptic point, with its order");
    const [x, y] = corner;
    const label = { kind: "vertex", text: `${order}`, ink: "path", x, y, room: 4 * y } as const;
    if (labels.length < MOST_LABELS) labels.push({ ...label, away: Math.PI / 2 });
  }
  const notes = notesOn(group, isOwnFrame, bounds);
  const drawing = { layers: layers.build(), labels, legend: [...legend.values()], notes };
  return { title: "", bounds, grain: width, ...drawing };
}
