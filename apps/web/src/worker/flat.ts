import { drawConnections, drawCylinders, drawFlatCells, type Scene } from "@portalgon/draw";
import {
  cylinders,
  eachSaddleConnection,
  flatDelaunay,
  flatStratum,
  type SaddleConnection,
  saddleConnections,
  transform,
  veechMembership,
  unfold,
} from "@portalgon/flat";
import { generate } from "@portalgon/gallery";
import { exactNumber, type ExactNumber, type Monitor, PortalgonError } from "@portalgon/geometry";
import { writePortalgon } from "@portalgon/io";
import { type AnySurface, describe, type ExactPortalgon } from "@portalgon/surface";
import { exhibit } from "../gallery.js";
import { type Choice, keyOf } from "../state.js";
import { forPage } from "../ui/advice.js";
import { counted } from "../ui/words.js";
import { unfoldTable } from "./billiard-table.js";
import { remarksOn } from "./facts.js";
import { type List, listCylinders, listVectors } from "./flat-lists.js";
import { asText, determinant, matrixOf, type Pose } from "./flat-motion.js";
import { plotVectors } from "./flat-plot.js";
import { monitor } from "./monitor.js";
import { load, remember } from "./surfaces.js";

/** Beyond so many cells, the pictures cannot follow a drag. */
const MOST_CELLS = 2000;
/** Lengths in doubles may fall this far short of the exact ones, relatively. */
const LEEWAY = 1e-12;

/** A picture with its line of facts, or else why there is none. */
export type Picture = { readonly scene?: Scene; readonly facts: string; readonly list?: List };

/** A chosen surface as its exact cells, so that its winding is undone only once. */
interface Base {
  readonly cells: ExactPortalgon;
  readonly options: Monitor & { readonly tolerance?: number };
  readonly summary: string;
}

/** The gallery's surfaces come with exact numbers here, so that their symmetries are exact. */
export async function inputOf(choice: Choice): Promise<AnySurface> {
  const { name, winding, upload } = choice;
  if (upload || exhibit(name)!.isMesh || name === "paper-torus") return (await load(choice)).input;
  const plain = generate(name, { exact: true });
  if (describe(plain).structure === "cone") return plain;
  return generate(name, { exact: true, wind: `1e${2 * winding}`, layers: 0 }, monitor);
}

const bases = remember<Base | undefined>();

/** Undefined for a cone surface. */
function baseOf(choice: Choice): Promise<Base | undefined> {
  return bases(keyOf(choice), async () => {
    const input = await inputOf(choice);
    const { structure: drawn, genus, components } = describe(input, monitor);
    if (drawn === "cone") return undefined;
    const tessellation = flatDelaunay(input, monitor);
    if (tessellation.cellCount > MOST_CELLS) {
      throw new PortalgonError("limit", `this view shows at most ${MOST_CELLS} cells`);
    }
    const { structure, orders: all } = flatStratum(input, monitor);
    const stratum = all ?? [];
    const isHalf = structure === "half-translation";
    const orders = stratum.length > 12 ? [...stratum.slice(0, 10), "…"] : stratum;
    const name = `${isHalf ? "Q" : "H"}(${orders.join(", ") || 0})`;
    // Only a connected surface has a stratum.
    const kind =
      components.length === 1
        ? `genus ${genus} in ${name}`
        : `${components.length} components, whose genera add up to ${genus}`;
    // Cells are proved whenever the tolerance changed nothing; connections only if none applies.
    const { proved } = saddleConnections(input, monitor);
    return {
      cells: tessellation.toPortalgon(),
      options: { ...monitor, tolerance: proved ? 0 : 1e-9 },
      summary: `${isHalf ? "Half-translation" : "Translation"} surface of ${kind}${proved ? "" : ", from rounded numbers"}.`,
    };
  });
}

function imageOf(base: Base, pose: Pose): ExactPortalgon {
  return transform(base.cells, asText(matrixOf(base.cells, pose)), base.options);
}

/** Turns a refusal into a result, so that one bad field leaves the rest of the view standing. */
function attempt<T>(work: () => T): T | { readonly facts: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof PortalgonError) return { facts: forPage(error.message) };
    throw error;
  }
}

export interface FlatCells extends Picture {
  /** The structure, genus and stratum. */
  readonly summary: string;
  readonly isCone: boolean;
  /** What was repaired in a user's file. */
  readonly remarks: readonly string[];
  /** The matrix in doubles, before the flow. */
  readonly entries?: readonly number[];
}

const CONE = {
  summary: "This is no translation or half-translation surface, so it has no directions.",
  facts: "Unfold it, or choose another surface.",
  isCone: true,
};

export async function flatCells(pose: Pose): Promise<FlatCells> {
  const base = await baseOf(pose.choice);
  const remarks = pose.choice.upload ? remarksOn(await load(pose.choice)) : [];
  if (!base) return { ...CONE, remarks };
  const { cells, options, summary } = base;
  const picture = attempt(() => {
    const image = flatDelaunay(imageOf(base, pose), options);
    const exact = matrixOf(base.cells, pose);
    const matrix = asText(exact);
    const isMoved = matrix.join() !== "1,0,0,1";
    const member = isMoved ? veechMembership(cells, matrix, options) : undefined;
    const doubt = member?.proved ? "" : ", within the tolerance";
    const role =
      determinant(exact).compare(0) > 0 ? "is in the Veech group" : "is a mirror symmetry";
    const verdict = member?.inVeechGroup
      ? ` The matrix ${role}: this is the same surface${doubt}.`
      : "";
    const proof = image.report.proved && options.tolerance === 0 ? ", proved" : "";
    return {
      scene: drawFlatCells(image, options),
      facts: `${counted(image.cellCount, "cell")}${proof}.${verdict}`,
      entries: matrixOf(base.cells, { ...pose, time: 0 }).map((entry) => entry.toNumber()),
    };
  });
  return { summary, isCone: false, remarks, ...picture };
}

export async function flatFile(pose: Pose): Promise<string> {
  const base = (await baseOf(pose.choice))!;
  return writePortalgon(flatDelaunay(imageOf(base, pose), base.options).toPortalgon());
}

export interface DetailsRequest extends Pose {
  /** How many connections to show. Those as long as the last come too. */
  readonly count: number;
  /** Before the matrix, so that cylinders move with the surface. */
  readonly direction: readonly string[];
  /** A point of the plot, whose nearest vector replaces the direction. */
  readonly pick?: readonly number[];
}

export interface FlatDetails {
  readonly direction: readonly string[];
  readonly connections: Picture;
  readonly vectors: Picture;
  readonly cylinders: Picture;
}

function shortest(image: ExactPortalgon, { options }: Base, count: number): SaddleConnection[] {
  const found: SaddleConnection[] = [];
  for (const connection of eachSaddleConnection(image, options)) {
    if (found.length >= count && connection.length > found.at(-1)!.length * (1 + LEEWAY)) break;
    found.push(connection);
  }
  return found;
}

/** The direction before the matrix of the vector nearest to a point of the plot. */
function picked(base: Base, request: DetailsRequest, found: SaddleConnection[]): string[] {
  const [px, py] = request.pick!.map((x) => x * found.at(-1)!.length);
  const distance = ({ vector: [x, y] }: SaddleConnection): number =>
    Math.min(Math.hypot(x - px, y - py), Math.hypot(x + px, y + py));
  const nearest = found.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const { field } = base.cells;
  const [x, y] = (nearest.exactVector ?? nearest.vector).map((n) => exactNumber(n, { field }));
  const [a, b, c, d] = matrixOf(base.cells, request);
  const [u, v] = [d.mul(x).sub(b.mul(y)), a.mul(y).sub(c.mul(x))];
  return u.compare(0) === 0 ? ["0", "1"] : ["1", String(v.div(u))];
}

/** The image of a direction, scaled so that doubles hold it. */
function carried(base: Base, pose: Pose, direction: readonly string[]): ExactNumber[] {
  const { field } = base.cells;
  const [x, y] = direction.map((text) => exactNumber(text, { field, place: "direction" }));
  const [a, b, c, d] = matrixOf(base.cells, pose);
  const [u, v] = [a.mul(x).add(b.mul(y)), c.mul(x).add(d.mul(y))];
  const larger = u.mul(u).compare(v.mul(v)) > 0 ? u : v;
  return larger.compare(0) === 0 ? [u, v] : [u.div(larger), v.div(larger)];
}

export async function flatDetails(request: DetailsRequest): Promise<FlatDetails> {
  const base = (await baseOf(request.choice))!;
  const image = imageOf(base, request);
  const found = shortest(image, base, request.count);
  const direction =
    request.pick && found.length > 0 ? picked(base, request, found) : request.direction;
  let unit: number[] | undefined;
  const bands = attempt(() => {
    const way = carried(base, request, direction);
    const options = { ...base.options, direction: way.map(String) };
    const result = cylinders(image, options);
    const [x, y] = way.map((n) => n.toNumber());
    unit = [x / Math.hypot(x, y), y / Math.hypot(x, y)];
    const share = Math.round((100 * result.undecidedArea) / result.area);
    const rest = result.isPeriodic
      ? ": the direction is periodic"
      : `; ${share}% of the area is undecided`;
    return {
      scene: drawCylinders(image, options),
      list: listCylinders(result),
      facts: `${counted(result.cylinders.length, "cylinder")}${rest}${result.proved ? "" : ", within the tolerance"}.`,
    };
  });
  if (found.length === 0) {
    const none = { facts: "A flat torus has no singularity, and so no saddle connection." };
    return { direction, connections: none, vectors: none, cylinders: bands };
  }
  const { length } = found.at(-1)!;
  const facts = `${counted(found.length, "connection")} up to length ${Number(length.toPrecision(4))}.`;
  const options = { ...base.options, length: length * (1 + LEEWAY) };
  return {
    direction,
    connections: attempt(() => ({ scene: drawConnections(image, options), facts })),
    vectors: {
      scene: plotVectors(found, unit),
      facts,
      list: listVectors(found, base.options.tolerance === 0),
    },
    cylinders: bands,
  };
}

/** The file of the translation cover of a typed billiard table, or of a surface. */
export async function unfoldedFile(what: string | Choice): Promise<string> {
  const isTyped = typeof what === "string";
  return writePortalgon(isTyped ? unfoldTable(what) : unfold(await inputOf(what), monitor));
}
