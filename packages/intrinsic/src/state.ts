import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type AnySurface,
  exactPortalgon,
  type ExactPortalgon,
  type Portalgon,
  type WeldedMesh,
} from "@portalgon/surface";
import {
  asGiven,
  fullyLabelled,
  isResult,
  loadResult,
  loadSource,
  type Origin,
  originOf,
  type Source,
  withOrigin,
} from "@portalgon/surface/internal/source";
import { SurfaceSnapshot, type Solved } from "./snapshot.js";
import type { PreparedState } from "./types.js";

/** Changes whenever the layout of a state does. */
const VERSION = 1;

/** A prepared surface's own copy of its input. A result's polygons keep their labels. */
type OwnInput = WeldedMesh | ExactPortalgon | { readonly result: Required<Portalgon> };

interface State extends PreparedState, Solved {
  readonly version: number;
  readonly input: OwnInput;
}

type LoadOptions = Monitor & { readonly tolerance?: number };

function ownResult(result: Required<Portalgon>, origin: Origin, options: LoadOptions): Source {
  const source = fullyLabelled({ ...loadResult(result, origin, options), polygons: result });
  return withOrigin(source, origin);
}

/** Checks an input, keeps a copy, and gives every vertex the user's number or a new one. */
export function loadOwned(input: AnySurface, options: LoadOptions): Source {
  if (isResult(input)) return ownResult(input.toPortalgon(), originOf(input), options);
  const source = loadSource(asGiven(input), options);
  if (source.kind === "mesh") return source;
  const { polygons, gluings, field } = exactPortalgon(input as Portalgon);
  return fullyLabelled({ ...source, polygons: { polygons, gluings, field } });
}

export function isState(input: unknown): input is PreparedState {
  return (input as PreparedState | null | undefined)?.format === "portalgon/prepared";
}

export function stateOf({ source, solved }: SurfaceSnapshot): PreparedState {
  // Sources hold functions, so a state holds what its source was loaded from.
  const own = source.kind === "mesh" ? source.mesh : source.polygons!;
  const input = "labels" in own ? { result: own as Required<Portalgon> } : own;
  const state: State = { format: "portalgon/prepared", version: VERSION, input, ...solved };
  return structuredClone(state);
}

/** Loads the input again, which takes one pass, and solves nothing. */
export function revive(given: PreparedState, monitor: Monitor): SurfaceSnapshot {
  const { version, input, ...solved } = given as State;
  if (version !== VERSION) {
    throw new PortalgonError("version", "the state was made by another release of the library");
  }
  const { tolerance, original, edited } = solved;
  const surfaces = [original, edited].flatMap((part) => (part ? [part.surface] : []));
  const isWhole = ({ twin, log }: (typeof surfaces)[number]): boolean =>
    ArrayBuffer.isView(twin) && twin.length > 0 && ArrayBuffer.isView(log?.steps);
  if (!input || surfaces.length === 0 || !surfaces.every(isWhole)) {
    const cause = "the state is damaged; it survives a structured clone, but not JSON";
    throw new PortalgonError("argument", cause);
  }
  const options = { ...monitor, tolerance };
  const source =
    "result" in input
      ? ownResult(structuredClone(input.result), {}, options)
      : loadOwned(input, options);
  return new SurfaceSnapshot(source, structuredClone({ tolerance, original, edited }));
}
