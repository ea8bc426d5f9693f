import { type NetPoint, type Nets, nets, type Scene } from "@portalgon/draw";
import { writePortalgon } from "@portalgon/io";
import { type Choice, keyOf } from "../state.js";
import { factsOfCells, factsOfInput, remarksOn } from "./facts.js";
import { isMesh } from "./mesh/model.js";
import { monitor } from "./monitor.js";
import { fallsShort, load, remember } from "./surfaces.js";

/** The shape of a panel on a wide screen. */
const LAYOUT = { ...monitor, aspect: 1.3 };
const NETS = ["input", "cells"] as const;
const NO_CYLINDER =
  "Only a cylinder can be wound without end. None was found here, so the winding stops short.";

export interface Subject {
  readonly choice: Choice;
  readonly keepFlat: boolean;
}

/** Something for each of the two panels. */
export type Pair<T> = readonly [input: T, result: T];

export interface Exploration {
  readonly scenes: Pair<Scene>;
  readonly facts: Pair<string>;
  /** What was repaired, and whatever else the pictures do not say. */
  readonly remarks: readonly string[];
  readonly isMesh: boolean;
  readonly triangles: number;
  /** Of the path between two points. */
  readonly length?: number;
}

const studies = remember<Nets>();

function study({ choice, keepFlat }: Subject): Promise<Nets> {
  return studies(`${keyOf(choice)} ${keepFlat}`, async () =>
    nets((await load(choice)).input, { ...LAYOUT, keepFlat }),
  );
}

export interface ExploreRequest extends Subject {
  readonly delaunay: boolean;
  readonly voronoi: boolean;
  /** Whether a mesh is wanted as a net. */
  readonly net: boolean;
  /** One point to mark, or two to join. */
  readonly points: readonly NetPoint[];
}

/** Undefined for a mesh that is wanted in space. */
export async function explore(request: ExploreRequest): Promise<Exploration | undefined> {
  const { choice, delaunay, voronoi, points } = request;
  const surface = await load(choice);
  if (isMesh(surface.input) && !request.net) return undefined;
  const { scene, distance, tessellation } = await study(request);
  const [from, to] = points;
  const [input, cells] = NETS.map((on) =>
    scene({ on, delaunay, voronoi, paths: from && [{ from, to }] }),
  );
  return {
    scenes: [input, cells],
    facts: [factsOfInput(surface), factsOfCells(tessellation)],
    remarks: [
      ...remarksOn(surface, tessellation.repairs),
      ...(fallsShort(choice, surface) ? [NO_CYLINDER] : []),
    ],
    isMesh: isMesh(surface.input),
    triangles: surface.description.triangles,
    length: to && distance(from, to),
  };
}

/** The point under a click on a net, in its scene's units. Null beside the surface. */
export async function pointAt(
  request: Subject & {
    readonly panel: number;
    readonly x: number;
    readonly y: number;
    readonly reach: number;
  },
): Promise<NetPoint | null> {
  const { panel, x, y, reach } = request;
  return (await study(request)).pointAt(NETS[panel], x, y, reach);
}

/** The portalgon file of the input, which must not be a mesh, or of the result. */
export async function portalgonFile(
  request: Subject & { readonly panel: number },
): Promise<string> {
  const { input } = await load(request.choice);
  if (request.panel === 0 && "polygons" in input) return writePortalgon(input);
  return writePortalgon((await study(request)).tessellation.toPortalgon());
}
