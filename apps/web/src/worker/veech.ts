import { type Drawing, drawVeechDomain, type MarkStyle, type Scene } from "@portalgon/draw";
import { type VeechGroup, veechGroup } from "@portalgon/flat";
import { describe } from "@portalgon/surface";
import { type Choice, keyOf } from "../state.js";
import { forPage } from "../ui/advice.js";
import { counted, sentence, significant } from "../ui/words.js";
import { inputOf } from "./flat.js";
import { matrixOf, type Pose } from "./flat-motion.js";
import { layer } from "./flat-plot.js";
import { HalfPlane, type Point } from "./half-plane.js";
import { monitor } from "./monitor.js";
import { remember } from "./surfaces.js";

const MOVED: MarkStyle = { kind: "mark", ink: "voronoi", shape: "disc", radius: 6 };
const EQUIVALENT: MarkStyle = { ...MOVED, shape: "square" };
/** Points nearer than this, in the hyperbolic metric, get one mark. */
const NEAR = 1e-6;
/** A first search keeps so many regions, or fewer if they would hold more triangles than this. */
const [FIRST_REGIONS, FIRST_TRIANGLES] = [1000, 100_000];
const WITNESSES = {
  aperiodic: "cylinders do not fill",
  incommensurable: "cylinders of incommensurable moduli fill",
};

export interface Search {
  readonly choice: Choice;
  /** Whether it has the library's whole budget, which can take a minute. */
  readonly isLong: boolean;
}

export interface Domain {
  readonly scene: Scene;
  readonly facts: string;
  readonly isDecided: boolean;
  /** The group without its domain. */
  readonly json: string;
}

function verdictOn(group: VeechGroup): string {
  if (group.isLattice === null) {
    const verdict = `Undecided: the domain did not close within ${counted(group.budget, "region")}.`;
    return group.reason ? `${verdict} ${sentence(forPage(group.reason))}` : verdict;
  }
  if (!group.isLattice) {
    const { kind, direction } = group.witness;
    return `No lattice: ${WITNESSES[kind]} the direction (${direction.join(", ")}) of a saddle connection.`;
  }
  const { genus, cuspCount, ellipticOrders: orders } = group;
  const kinds = [...new Set(orders)].map((order) => {
    const { length } = orders.filter((other) => other === order);
    return `${counted(length, "elliptic point")} of order ${order}`;
  });
  const elliptic = kinds.join(" · ") || "no elliptic point";
  return `A lattice: quotient of genus ${genus} · ${counted(cuspCount, "cusp")} · ${elliptic}.`;
}

const studies = remember<Domain & { readonly plane: HalfPlane }>();

function study({ choice, isLong }: Search): ReturnType<typeof studies> {
  return studies(`${keyOf(choice)} ${isLong}`, async () => {
    const input = await inputOf(choice);
    const first = Math.min(FIRST_REGIONS, FIRST_TRIANGLES / describe(input, monitor).triangles);
    const group = veechGroup(input, { ...monitor, budget: isLong ? undefined : Math.ceil(first) });
    return {
      scene: drawVeechDomain(group),
      facts: verdictOn(group),
      isDecided: group.isLattice !== null,
      json: JSON.stringify({ ...group, domain: undefined }, undefined, 2),
      plane: new HalfPlane(group.domain, "field" in input ? input.field : undefined),
    };
  });
}

export async function veechDomain(search: Search): Promise<Domain> {
  const { scene, facts, isDecided, json } = await study(search);
  return { scene, facts, isDecided, json };
}

function placeOf([x, y]: Point): string {
  if (!(y > 0 && Number.isFinite(x + y))) return "beyond the range of doubles";
  const real = Math.abs(x) < NEAR * y ? "0" : significant(Math.abs(x), 4);
  return `at ${x <= -NEAR * y ? "−" : ""}${real} + ${significant(y, 4)}i`;
}

/** Marks the pose's matrix, and its equivalent in the domain if it lies outside. */
export async function veechMarks(pose: Pose & Search): Promise<Pick<Drawing, "layers" | "legend">> {
  const { plane, scene } = await study(pose);
  const { minX, maxX, maxY } = scene.bounds;
  const [x, height] = plane.pointOf(matrixOf(plane, pose));
  const y = Math.abs(height);
  const marks = [
    {
      style: MOVED,
      at: [x, y] as Point,
      what: `the moved surface${height < 0 ? "'s mirror image" : ""}`,
    },
  ];
  const inside = plane.reduced([x, y]);
  if (inside && Math.hypot(inside[0] - x, inside[1] - y) > NEAR * y) {
    marks.push({ style: EQUIVALENT, at: inside, what: "its equivalent" });
  }
  const isSeen = ([u, v]: Point): boolean => u >= minX && u <= maxX && v <= maxY;
  return {
    layers: marks
      .filter(({ at }) => isSeen(at))
      .map(({ style, at }) => layer("matrix", style, [at])),
    legend: marks.map(({ style, at, what }) => ({
      style,
      text: `${what}, ${placeOf(at)}${isSeen(at) ? "" : ", off the picture"}`,
    })),
  };
}

/** A point of the picture, known to within `step`. */
export interface Click {
  readonly point: Point;
  readonly step: number;
}

/** A matrix that moves the surface to a click. */
export async function veechMatrix(request: Search & Click): Promise<string[]> {
  return (await study(request)).plane.matrixAt(request.point, request.step);
}
