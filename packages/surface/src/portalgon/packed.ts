import { NONE } from "../triangulation/connectivity.js";
import type { Polygon, Portalgon, Side } from "../input.js";
import { resized } from "../edits/log.js";
import { usesExpressions } from "./algebraic-polygons.js";
import type { Pattern } from "./assemble.js";
import { checkShape, MAX_CORNERS, MAX_POLYGON_CORNERS } from "./shape.js";

// As nested arrays, a million polygons with their gluings take over 500 MB. Packed into typed arrays
// they take a sixth of that, so large portalgons are read and loaded in this form.

/** A portalgon of the right shape and without expressions, in arrays that nothing changes. */
export interface PackedPortalgon extends Pattern {
  /** x and y of each corner. Like any JavaScript number here, each stands for its shortest decimal. */
  readonly xy: Float64Array;
  /** The polygons that `xy` does not hold: those given by lengths, or with text or BigInts. */
  readonly others: ReadonlyMap<number, Polygon>;
  /** By corner; NONE for `null`. */
  readonly labels?: Int32Array;
}

/** A typed array that grows. */
class Column<T extends Int32Array | Float64Array> {
  length = 0;

  constructor(private values: T) {}

  push(value: number): void {
    if (this.length === this.values.length)
      this.values = resized(this.values, 2 * this.length + 64);
    this.values[this.length++] = value;
  }

  finish(): T {
    return this.values.subarray(0, this.length) as T;
  }
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

function isDoubles(corner: unknown): corner is [number, number] {
  return isPair(corner) && Number.isFinite(corner[0]) && Number.isFinite(corner[1]);
}

function isCount(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value === (value | 0);
}

function isSide(value: unknown): value is Side {
  return isPair(value) && isCount(value[0]) && isCount(value[1]);
}

/** Whether polygons have the right shape, and no expressions. */
function arePlain(polygons: readonly Polygon[]): boolean {
  try {
    checkShape({ polygons, gluings: [] });
  } catch {
    return false;
  }
  return !usesExpressions({ polygons, gluings: [] });
}

/**
 * Packs the rows of a portalgon one by one, so that they need never be held together. It only tells
 * whether they were sound: `checkShape` on the plain lists says what is wrong, and where.
 */
export class Packer {
  private isSound = true;
  private readonly others = new Map<number, Polygon>();
  private readonly first = new Column(new Int32Array(0));
  private readonly firstLabel = new Column(new Int32Array(0));
  private readonly xy: Column<Float64Array>;
  private readonly sides: Column<Int32Array>;
  private readonly vertices: Column<Int32Array>;

  /** Room for `expected` numbers in each list costs nothing until it is used, and growing does. */
  constructor(expected: number = 0) {
    const room = Math.min(Math.floor(expected), 2 * MAX_CORNERS);
    this.xy = new Column(new Float64Array(room));
    this.sides = new Column(new Int32Array(room));
    this.vertices = new Column(new Int32Array(room));
  }

  polygons(row: unknown): void {
    const size = Array.isArray(row) ? row.length : 3;
    this.isSound &&= size >= 3 && size <= MAX_POLYGON_CORNERS;
    this.isSound &&= this.xy.length / 2 + size <= MAX_CORNERS;
    if (!this.isSound) return;
    let isPlain = Array.isArray(row);
    for (let i = 0; isPlain && i < size; i++) isPlain = isDoubles((row as unknown[])[i]);
    if (!isPlain) this.others.set(this.first.length, row as Polygon);
    this.first.push(this.xy.length / 2);
    for (let i = 0; i < size; i++) {
      this.xy.push(isPlain ? (row as number[][])[i][0] : NaN);
      this.xy.push(isPlain ? (row as number[][])[i][1] : NaN);
    }
  }

  gluings(row: unknown): void {
    if (!(isPair(row) && isSide(row[0]) && isSide(row[1]))) return void (this.isSound = false);
    this.sides.push(row[0][0]);
    this.sides.push(row[0][1]);
    this.sides.push(row[1][0]);
    this.sides.push(row[1][1]);
  }

  labels(row: unknown): void {
    if (!Array.isArray(row)) return void (this.isSound = false);
    this.firstLabel.push(this.vertices.length);
    for (const vertex of row) {
      this.isSound &&= vertex === null || isCount(vertex);
      this.vertices.push(vertex ?? NONE);
    }
  }

  /** Undefined if the rows make no portalgon of the right shape, or hold expressions. */
  finish(hasLabels: boolean): PackedPortalgon | undefined {
    const count = this.first.length;
    this.first.push(this.xy.length / 2);
    this.firstLabel.push(this.vertices.length);
    const [first, gluings, firstLabel] = [this.first, this.sides, this.firstLabel].map((c) =>
      c.finish(),
    );
    if (!this.isSound || count === 0) return undefined;
    for (let i = 0; i < gluings.length; i += 2) {
      const p = gluings[i];
      if (p >= count || gluings[i + 1] >= first[p + 1] - first[p]) return undefined;
    }
    const areLabelsSound =
      firstLabel.length === first.length && first.every((c, p) => c === firstLabel[p]);
    if (hasLabels && !areLabelsSound) return undefined;
    if (this.others.size > 0 && !arePlain([...this.others.values()])) return undefined;
    const labels = hasLabels ? this.vertices.finish() : undefined;
    return { first, xy: this.xy.finish(), others: this.others, gluings, labels };
  }
}

/** Packs the polygons and gluings of a portalgon. */
export function pack({ polygons, gluings }: Portalgon): PackedPortalgon | undefined {
  const packer = new Packer();
  for (const polygon of polygons) packer.polygons(polygon);
  for (const gluing of gluings) packer.gluings(gluing);
  return packer.finish(false);
}

export function polygonOfPacked({ first, xy, others }: PackedPortalgon, p: number): Polygon {
  const corners: [number, number][] = [];
  if (others.has(p)) return others.get(p)!;
  for (let c = first[p]; c < first[p + 1]; c++) corners.push([xy[2 * c], xy[2 * c + 1]]);
  return corners;
}

/** The portalgons whose polygons and gluings nobody has yet looked at, or could have changed. */
const untouched = new WeakMap<Portalgon, PackedPortalgon>();

export function packedFormOf(portalgon: Portalgon): PackedPortalgon | undefined {
  return untouched.get(portalgon);
}

/** An ordinary portalgon to its user, whose lists are made when they are first asked for. */
export function unpackLazily(packed: PackedPortalgon): Portalgon {
  const { first, gluings: sides, labels } = packed;
  const portalgon = {} as Portalgon;
  const define = <Row>(key: keyof Portalgon, length: number, row: (i: number) => Row): void => {
    let rows: Row[] | undefined;
    const set = (value: Row[]): Row[] => {
      if (key !== "labels") untouched.delete(portalgon);
      return (rows = value);
    };
    const get = (): Row[] => rows ?? set(Array.from({ length }, (_, i) => row(i)));
    Object.defineProperty(portalgon, key, { get, set, enumerable: true, configurable: true });
  };
  const side = (at: number): Side => [sides[at], sides[at + 1]];
  define("polygons", first.length - 1, (p) => polygonOfPacked(packed, p));
  define("gluings", sides.length / 4, (g) => [side(4 * g), side(4 * g + 2)]);
  if (labels) {
    define("labels", first.length - 1, (p) =>
      Array.from(labels.subarray(first[p], first[p + 1]), (v) => (v === NONE ? null : v)),
    );
  }
  untouched.set(portalgon, packed);
  return portalgon;
}
