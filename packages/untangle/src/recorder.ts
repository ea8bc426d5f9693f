import { PortalgonError } from "@portalgon/geometry";
import { add, type Point } from "@portalgon/geometry/internal";
import {
  type Anchor,
  type FramedVector,
  type TriangulationChain,
  tailOf,
} from "@portalgon/surface/internal/edits";
import { type BigTriangulation, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type FaceSide, sidesIn, toTriangulation } from "@portalgon/tubes/internal";
import type { RoutineName } from "./algorithm.js";
import { allRegions, type Regions } from "./regions.js";

/**
 * The memory limit, about 1 GB. It bounds triangles × (bits + 1,024) over all that is recorded,
 * where the 1,024 stands for the objects that hold a triangle.
 */
const LARGEST_SIZE = 2 ** 30;

/** The middle of a vector laid along a half-edge from its tail. */
function halfWayAlong(s: BigTriangulation, h: number, vector: Point): FramedVector {
  const point = add(tailOf(s, h), { x: vector.x / 2n, y: vector.y / 2n });
  return { triangle: triangleOf(h), point, vector };
}

/**
 * Keeps the triangulations that the main loop goes through, so that points can be mapped from the
 * input. The paper keeps no such map.
 *
 * Every interior vertex of the input must get a cap. The sides that leave it, like boundary sides,
 * are then lasting: they keep their tails and directions to the end, and so tie each triangulation
 * to the next.
 */
export class Recorder {
  private readonly triangulations: BigTriangulation[];
  private readonly anchors: Anchor[][] = [];
  /** The half-edge of each lasting side in the latest triangulation, and its vector there. */
  private places: number[];
  private vectors: Point[];
  private size = 0;

  /**
   * The caps must just have been cut. `lasting` maps the sides to their half-edges in the input.
   */
  constructor(
    input: BigTriangulation,
    private readonly regions: Regions,
    private readonly lasting: ReadonlyMap<FaceSide, number>,
  ) {
    this.triangulations = [input];
    this.places = [...lasting.values()];
    this.vectors = Array.from(lasting.keys(), (side) => side.vector);
  }

  /** Records the end of each round, and each replacement of tubes, which may undo many turns. */
  after(routine: RoutineName, changes: number): void {
    const replacesTubes = routine === "gardening" || routine === "simplifyTubes";
    if (changes > 0 ? replacesTubes : routine === "deleteVertices") this.record();
  }

  /** Its last triangulation is numbered as the result of the run is. */
  finish(): TriangulationChain {
    this.record();
    return { triangulations: this.triangulations, anchors: this.anchors };
  }

  /** All regions must be triangulated. */
  private record(): void {
    const { regions, lasting } = this;
    const { exponent, precision } = regions;
    const faces = allRegions(regions).flatMap((region) => [...region]);
    if ((this.size += faces.length * (precision.bits + 1024)) > LARGEST_SIZE) {
      throw new PortalgonError("limit", "the map through the paper's algorithm outgrows memory");
    }
    const before = this.triangulations.at(-1)!;
    const after = toTriangulation(faces, exponent, precision.guard, regions.tick);
    const found = new Map<FaceSide, number>();
    sidesIn(faces).forEach((side, h) => lasting.has(side) && found.set(side, h));
    const places = Array.from(lasting.keys(), (side) => found.get(side)!);
    this.anchors.push(
      places.map((h, i) => {
        const was = halfWayAlong(before, this.places[i], this.vectors[i]);
        return [was, halfWayAlong(after, h, after.side[h])];
      }),
    );
    this.triangulations.push(after);
    this.places = places;
    this.vectors = places.map((h) => after.side[h]);
  }
}
