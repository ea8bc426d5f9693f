import { drawResult, nets, type Scene } from "@portalgon/draw";
import { colorMap, streamMesh, writePortalgon } from "@portalgon/io";
import { type TracedEdges, traceEdges } from "@portalgon/overlay";
import { counted } from "../../ui/words.js";
import type { Pair } from "../explore.js";
import { factsOfInput, remarksOn } from "../facts.js";
import { monitor } from "../monitor.js";
import { load } from "../surfaces.js";
import { type Angles, anglesOfMesh, anglesOfTriangles } from "./angles.js";
import { eachCorner } from "./model.js";
import { cornerColors, type Lines, type Skin } from "./solid.js";
import { type MeshStudy, meshStudy, type MeshSubject } from "./study.js";

/** A mesh beside its intrinsic triangulation. */
export interface MeshShape {
  readonly skins: Pair<Skin>;
  /** Of the second skin's corners: one colour for each intrinsic triangle. */
  readonly colors: Uint8Array;
  readonly lines: Pair<readonly Lines[]>;
  readonly angles: Pair<Pick<Angles, "counts" | "least">>;
  /** How many the input has. */
  readonly triangles: number;
  readonly facts: Pair<string>;
  readonly remarks: readonly string[];
}

/** The two ends of each segment of an edge, as numbers of its points. */
function segmentsOf({ indices, start }: TracedEdges, edge: number, into: number[]): void {
  for (let i = start[edge] + 1; i < start[edge + 1]; i++) into.push(indices[i - 1], indices[i]);
}

/** The edges of each of the two triangulations, by whether the other has them too. */
function compareEdges({ base, surface, exempt }: MeshStudy): {
  lines: Pair<Lines[]>;
  /** The sides of the triangles that refinement had to leave thin. */
  thin: Lines;
  changed: number;
} {
  const { triangles: mesh, ball } = base;
  const { numberOf, vertexCount } = surface;
  const keyOf = (u: number, v: number): number => Math.min(u, v) * vertexCount + Math.max(u, v);
  const given = new Map<number, number[]>();
  eachCorner(mesh, (_, a, b) => given.set(keyOf(numberOf[a], numberOf[b]), [a, b]));
  const replaced = new Map(given);
  const edges = traceEdges(surface, monitor);
  const exemptSides = new Set<number>();
  for (const t of exempt) {
    const [a, b, c] = [0, 1, 2].map((i) => surface.tail(3 * t + i));
    exemptSides.add(keyOf(a, b)).add(keyOf(b, c)).add(keyOf(c, a));
  }
  const [kept, added, sides]: number[][] = [[], [], []];
  for (let e = 0; e < edges.count; e++) {
    const key = keyOf(edges.vertices[2 * e], edges.vertices[2 * e + 1]);
    const isKept = given.has(key) && edges.start[e + 1] - edges.start[e] === 2;
    if (isKept) replaced.delete(key);
    segmentsOf(edges, e, isKept ? kept : added);
    if (exemptSides.has(key)) segmentsOf(edges, e, sides);
  }
  const both: Lines = { kind: "kept", segments: ball.inside(edges.positions, kept) };
  const gone = ball.inside(mesh.positions, [...replaced.values()].flat());
  const lines: Pair<Lines[]> = [
    [both, { kind: "replaced", segments: gone }],
    [both, { kind: "new", segments: ball.inside(edges.positions, added) }],
  ];
  const thin: Lines = { kind: "exempt", segments: ball.inside(edges.positions, sides) };
  return { lines, thin, changed: edges.count - kept.length / 2 };
}

function voronoiLines({ base, surface }: MeshStudy): Lines {
  const edges = traceEdges(surface, { ...monitor, of: "voronoi", keepFlat: true });
  const ends: number[] = [];
  for (let e = 0; e < edges.count; e++) segmentsOf(edges, e, ends);
  return { kind: "voronoi", segments: base.ball.inside(edges.positions, ends) };
}

/** Undefined if the surface is no mesh. */
export async function meshShape(
  request: MeshSubject & { readonly voronoi: boolean },
): Promise<MeshShape | undefined> {
  const study = await meshStudy(request);
  if (!study) return undefined;
  const { base, surface, subdivision, exempt } = study;
  const { mesh, ball } = base;
  const { positions, indices, inputFaces, colorIndices } = subdivision;
  const fine = { corners: ball.inside(positions!, indices), faces: inputFaces };
  // Faces of more than three corners are drawn as the library has cut them.
  const coarse = mesh.faceSizes ? fine : { corners: ball.inside(mesh.positions, mesh.indices) };
  const colors = colorMap(colorIndices, { map: "categorical" });
  const { lines, thin, changed } = compareEdges(study);
  const inserted = surface.vertexCount - base.prepared.vertexCount;
  const facts = [
    counted(surface.triangleCount, "triangle"),
    counted(changed, "new edge"),
    ...(inserted > 0 ? [counted(inserted, "new vertex", "new vertices")] : []),
  ];
  const sharp = `Corners too sharp for this angle keep ${counted(exempt.length, "thin triangle")}, outlined on the mesh.`;
  const given = await load(request.choice);
  return {
    skins: [coarse, fine],
    colors: cornerColors(colors, indices.length, (corner) => Math.floor(corner / 3)),
    lines: [lines[0], [...(request.voronoi ? [voronoiLines(study)] : lines[1]), thin]],
    angles: [anglesOfMesh(base.triangles), anglesOfTriangles(surface.toTriangles())],
    triangles: given.description.triangles,
    facts: [factsOfInput(given), facts.join(" · ")],
    remarks: [...remarksOn(given, surface.repairs), ...(exempt.length > 0 ? [sharp] : [])],
  };
}

/** The net of the mesh, or of its intrinsic triangles. */
export async function meshNet(request: MeshSubject & { readonly panel: number }): Promise<Scene> {
  const { base, surface } = (await meshStudy(request))!;
  return request.panel === 0 ? nets(base.mesh, monitor).scene() : drawResult(surface, monitor);
}

/** The mesh cut along the intrinsic edges, which keeps its shape. GLB has the colours of the page. */
export async function meshModel(
  request: MeshSubject & { readonly format: "obj" | "glb" },
): Promise<Blob> {
  const { positions, indices, colorIndices } = (await meshStudy(request))!.subdivision;
  const { format } = request;
  const faceColors = format === "glb" ? colorMap(colorIndices, { map: "categorical" }) : undefined;
  return new Blob([...streamMesh({ positions: positions!, indices, faceColors }, format)]);
}

/** The intrinsic triangles as a portalgon file. */
export async function meshFile(request: MeshSubject): Promise<string> {
  return writePortalgon((await meshStudy(request))!.surface.toPortalgon());
}
