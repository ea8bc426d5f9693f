import type { Scene } from "@portalgon/draw";
import {
  type Curves,
  drawCurves,
  type Drawing,
  formatSize,
  type Place,
  Sheet,
  type SolidCurves,
  solidCurves,
  type SolidMesh,
  solidMesh,
} from "@portalgon/draw/internal";
import { writePortalgon } from "@portalgon/io";
import { type Choice, keyOf } from "../state.js";
import { factsOfCells, factsOfInput } from "./facts.js";
import { monitor } from "./monitor.js";
import { fallsShort, load, remember, type Surface } from "./surfaces.js";

/** The shape of a panel on a wide screen. */
const LAYOUT = { ...monitor, aspect: 1.3 };
const NO_CYLINDER =
  "Only a cylinder can be wound without end. None was found here, so the winding stops short.";

export interface Subject {
  readonly choice: Choice;
  readonly keepFlat: boolean;
  /** Show a mesh as a net rather than in space. */
  readonly net: boolean;
}

export interface Solid {
  readonly mesh: SolidMesh;
  /** Whether to show the mesh's own edges. */
  readonly wireframe: boolean;
  readonly curves: readonly SolidCurves[];
}

/** Something for each of the two panels. */
export type Pair<T> = readonly [input: T, result: T];

export interface Exploration {
  readonly pictures: Pair<Scene> | Pair<Solid>;
  readonly facts: Pair<string>;
  /** What was repaired, and whatever else the pictures do not say. */
  readonly remarks: readonly string[];
  readonly isMesh: boolean;
  readonly triangles: number;
}

/** A click on a net, in its scene's units, or on a mesh in space. */
export type Click =
  | { readonly panel: number; readonly x: number; readonly y: number; readonly reach: number }
  | Place;

export interface Measurement {
  /** The length of the path; absent while only one point is chosen. */
  readonly length?: string;
  readonly drawings: Pair<Drawing> | Pair<SolidCurves>;
}

class Study {
  readonly input: Sheet;
  private mesh?: SolidMesh;

  constructor(
    readonly surface: Surface,
    keepFlat: boolean,
  ) {
    this.input = new Sheet(surface.source, { ...LAYOUT, keepFlat });
  }

  /** Undefined where nets are to be shown. */
  solid({ net }: Subject): SolidMesh | undefined {
    const { source } = this.surface;
    return net || source.kind !== "mesh" ? undefined : (this.mesh ??= solidMesh(source));
  }

  /** Undefined for a click beside the surface. */
  pointOf(click: Click): Place | undefined {
    if ("triangle" in click) return click;
    return this.input.pointAt(click.panel === 0 ? "input" : "cells", click.x, click.y, click.reach);
  }
}

const studies = remember<Study>();

function study({ choice, keepFlat }: Subject): Promise<Study> {
  return studies(
    `${keyOf(choice)} ${keepFlat}`,
    async () => new Study(await load(choice), keepFlat),
  );
}

export async function explore(
  request: Subject & { readonly delaunay: boolean; readonly voronoi: boolean },
): Promise<Exploration> {
  const current = await study(request);
  const { input, surface } = current;
  const { tessellation } = input.correspondence;
  const curves = input.overlays(request);
  const mesh = current.solid(request);
  const inSpace = (shown: SolidMesh, wireframe: boolean, drawn: Curves[]): Solid => ({
    mesh: shown,
    wireframe,
    curves: drawn.map((c) => solidCurves(shown, c)),
  });
  const repairs = tessellation.repairs.map(({ message }) => message);
  return {
    pictures: mesh
      ? [inSpace(mesh, true, []), inSpace(mesh, false, curves)]
      : [
          input.scene(curves),
          input.cells.scene(input.cells.overlays({ voronoi: request.voronoi })),
        ],
    facts: [factsOfInput(surface), factsOfCells(tessellation)],
    remarks: [
      ...(repairs.length > 0 ? [`Repaired: ${repairs.join("; ")}.`] : []),
      ...(fallsShort(request.choice, surface.source) ? [NO_CYLINDER] : []),
    ],
    isMesh: surface.source.kind === "mesh",
    triangles: surface.source.twin.length / 3,
  };
}

/** Marks one point, or joins two. Undefined if a click missed the surface. */
export async function route(
  request: Subject & { readonly clicks: readonly Click[] },
): Promise<Measurement | undefined> {
  const current = await study(request);
  const points = request.clicks.map((click) => current.pointOf(click));
  if (!points.every((point) => point !== undefined)) return undefined;
  const { input } = current;
  const direct = input.route([points[0]], points[1]);
  const length = points[1] && formatSize(Math.log2(direct.length), 9);
  const mesh = current.solid(request);
  if (mesh) return { length, drawings: [solidCurves(mesh, direct), solidCurves(mesh, direct)] };
  const [from, to] = points.map((point) => input.onCells(point));
  const { cells } = input;
  const drawings = [
    drawCurves(input.net, direct),
    drawCurves(cells.net, cells.route([from], to)),
  ] as const;
  return { length, drawings };
}

/** The portalgon file of the input, which must not be a mesh, or of the result. */
export async function portalgonFile(
  request: Subject & { readonly panel: number },
): Promise<string> {
  const { surface, input } = await study(request);
  if (request.panel === 0 && "polygons" in surface.input) return writePortalgon(surface.input);
  return writePortalgon(input.correspondence.tessellation.toPortalgon());
}
