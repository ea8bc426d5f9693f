import type { Snapshot, Step } from "@portalgon/caps";
import type { Tessellation } from "@portalgon/delaunay";
import { solve, type SolveInternals, tessellationOf } from "@portalgon/delaunay/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal/source";
import { drawResult } from "./draw-result.js";
import { layoutOf } from "./layout-options.js";
import type { NetsOptions } from "./nets.js";
import { drawRegions } from "./scene/regions.js";
import type { Scene } from "./scene/scene.js";
import { filmWaves } from "./scene/waves.js";

const MOST_TRIANGLES = 1000;
const WAVE_FRAMES = 16;
/** Snapshots of so many polygons in all are kept. A step outside them runs the algorithm again. */
const KEPT_POLYGONS = 20_000;

/** A routine of untangling that changed something, a moment of the waves, or one of the results. */
export type FilmFrame =
  Omit<Step, "snapshot"> | { readonly routine: "waves" | "voronoi" | "delaunay" };

/** One run of the paper's algorithm, as pictures. */
export interface Film {
  readonly frames: readonly FilmFrame[];
  /** What the run found. */
  readonly tessellation: Tessellation;
  /** The picture of a frame. Of a long film few are kept, so this may run the algorithm again. */
  scene(frame: number): Scene;
}

class Recording {
  readonly frames: FilmFrame[] = [];
  readonly tessellation: Tessellation;
  /** How many polygons each frame of untangling has. */
  private readonly sizes: number[] = [];
  private readonly snapshots = new Map<number, Snapshot>();
  private waves!: (time: number) => Scene;
  /** Each attempt but the last ended in a rise of precision. */
  private attempts = 0;

  constructor(
    private readonly source: Source,
    private readonly options: NetsOptions,
  ) {
    let kept = 0;
    const solution = this.run({
      observer: ({ snapshot, ...step }) => {
        if (step.routine === "start") {
          this.frames.length = this.sizes.length = kept = 0;
          this.snapshots.clear();
          this.attempts++;
        } else if (step.changes === 0) return;
        const size = step.activePolygons + 2 * step.inactiveBifaces;
        if ((kept += size) < KEPT_POLYGONS / 8) this.snapshots.set(this.frames.length, snapshot());
        this.sizes.push(size);
        this.frames.push(step);
      },
      onWaves: (surface, sources) => void (this.waves = filmWaves(surface, sources, options)),
    });
    for (let i = 1; i < WAVE_FRAMES; i++) this.frames.push({ routine: "waves" });
    this.frames.push({ routine: "voronoi" }, { routine: "delaunay" });
    this.tessellation = tessellationOf(solution, source, options);
  }

  private run(internals: SolveInternals, monitor?: Monitor): ReturnType<typeof solve> {
    return solve(this.source, { ...this.options, ...monitor, engine: "paper" }, internals);
  }

  /** Runs again, which gives the same steps, as far as the snapshots round `index`. */
  private replay(index: number): void {
    const reach = Math.floor(KEPT_POLYGONS / 2 / this.sizes.reduce((a, b) => Math.max(a, b)));
    const last = Math.min(index + reach, this.sizes.length - 1);
    const { options, snapshots } = this;
    const signal = {
      get aborted(): boolean {
        return snapshots.has(last) || options.signal?.aborted === true;
      },
    };
    let [attempt, at] = [0, 0];
    snapshots.clear();
    const observer = (step: Step): void => {
      if (step.routine === "start") [attempt, at] = [attempt + 1, 0];
      else if (step.changes === 0) return;
      else at++;
      if (attempt < this.attempts || at < index - reach || at > last) return;
      snapshots.set(at, step.snapshot());
    };
    try {
      this.run({ observer }, { signal });
    } catch (error) {
      if (!snapshots.has(last)) throw error;
    }
  }

  scene(index: number): Scene {
    const { frames, options } = this;
    if (!(Number.isInteger(index) && index >= 0 && index < frames.length)) {
      const cause = `expected a whole number below ${frames.length}, found ${String(index)}`;
      throw new PortalgonError("argument", cause, "frame");
    }
    const moment = index + 1 - this.sizes.length;
    if (moment > WAVE_FRAMES) return drawResult(this.tessellation, { ...options, voronoi: true });
    if (moment > 0) return this.waves(moment / WAVE_FRAMES);
    if (!this.snapshots.has(index)) this.replay(index);
    return drawRegions(this.snapshots.get(index)!, options);
  }
}

/** Runs the paper's algorithm on a closed surface of up to 1,000 triangles, and films each step. */
export function filmAlgorithm(input: AnySurface, options: NetsOptions = {}): Film {
  const settings = {
    ...layoutOf(options),
    keepFlat: options.keepFlat,
    tolerance: options.tolerance,
  };
  const source = loadSource(input, settings);
  const triangles = source.twin.length / 3;
  if (triangles > MOST_TRIANGLES) {
    const cause = `${triangles} triangles are too many to step through; the limit is ${MOST_TRIANGLES}`;
    throw new PortalgonError("limit", cause);
  }
  const recording = new Recording(source, settings);
  const { frames, tessellation } = recording;
  return { frames: [...frames], tessellation, scene: (frame) => recording.scene(frame) };
}
