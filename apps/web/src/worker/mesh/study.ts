import { type Geodesics, geodesics } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { type PreparedSurface, prepare, refine } from "@portalgon/intrinsic";
import { type Spectrum, spectrum } from "@portalgon/laplacian";
import { type CommonSubdivision, commonSubdivision } from "@portalgon/overlay";
import type { Mesh } from "@portalgon/surface";
import { type Choice, keyOf } from "../../state.js";
import { monitor } from "../monitor.js";
import { load, remember } from "../surfaces.js";
import { isMesh, type PlainMesh, triangulated, UnitBall } from "./model.js";

const EIGENFUNCTIONS = 16;
/** The most that `spectrum` gives. */
const MOST_EIGENPAIRS = 1000;

type Modes = Pick<Spectrum, "eigenvalues" | "eigenfunctions" | "coarse">;

/** Each part has a constant eigenfunction. All but one are left out, to reach those that vary. */
function modesOf(surface: PreparedSurface, parts: number): Modes {
  if (parts >= MOST_EIGENPAIRS) {
    const cause = `${parts} parts are too many for eigenfunctions; the limit is ${MOST_EIGENPAIRS - 1}`;
    throw new PortalgonError("limit", cause);
  }
  const vertices = new Set(surface.toTriangles().triangles).size;
  const count = Math.min(EIGENFUNCTIONS + parts - 1, vertices, MOST_EIGENPAIRS);
  const { eigenvalues, eigenfunctions, coarse } = spectrum(surface, { ...monitor, count });
  const first = Math.max(0, eigenvalues.lastIndexOf(0));
  return {
    eigenvalues: eigenvalues.slice(first, first + EIGENFUNCTIONS),
    eigenfunctions: eigenfunctions.slice(first, first + EIGENFUNCTIONS),
    coarse,
  };
}

export interface MeshSubject {
  readonly choice: Choice;
  /** In degrees; 0 for no refinement. */
  readonly minAngle: number;
}

/** What depends on the mesh alone. */
interface Base {
  readonly mesh: Mesh;
  readonly triangles: PlainMesh;
  readonly ball: UnitBall;
  /** How many components it has. */
  readonly parts: number;
  readonly area: number;
  readonly isClosed: boolean;
  readonly prepared: PreparedSurface;
  readonly geodesics: Geodesics;
}

/** A mesh and an intrinsic triangulation of it. Each thing about them is computed only once. */
export class MeshStudy {
  readonly surface: PreparedSurface;
  readonly subdivision: CommonSubdivision;
  /** The triangles that lie at corners too sharp for the angle. */
  readonly exempt: Int32Array = new Int32Array();
  private modes?: Modes;
  private paths?: Geodesics;

  constructor(
    readonly base: Base,
    minAngle: number,
  ) {
    this.surface = base.prepared;
    if (minAngle > 0) {
      const { surface, exempt } = refine(base.prepared, { ...monitor, minAngle });
      [this.surface, this.exempt] = [surface, exempt];
    }
    this.subdivision = commonSubdivision(this.surface, monitor);
  }

  /** Its distances are the mesh's, and it gives them at the inserted vertices too. */
  get geodesics(): Geodesics {
    if (this.surface === this.base.prepared) return this.base.geodesics;
    return (this.paths ??= geodesics(this.surface, monitor));
  }

  get spectrum(): Modes {
    return (this.modes ??= modesOf(this.surface, this.base.parts));
  }
}

const bases = remember<Base>();
const studies = remember<MeshStudy>();

/** Undefined if the surface is no mesh. */
export async function meshStudy({ choice, minAngle }: MeshSubject): Promise<MeshStudy | undefined> {
  const { input: mesh, description } = await load(choice);
  if (!isMesh(mesh)) return undefined;
  const base = await bases(keyOf(choice), async () => {
    const prepared = prepare(mesh, monitor);
    const parts = description.components.length;
    return {
      mesh,
      triangles: triangulated(mesh),
      ball: new UnitBall(mesh),
      parts,
      area: Number(description.area),
      isClosed: description.boundaries === 0,
      prepared,
      geodesics: geodesics(prepared, monitor),
    };
  });
  return studies(`${keyOf(choice)} ${minAngle}`, async () => new MeshStudy(base, minAngle));
}
