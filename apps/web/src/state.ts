import { exhibit } from "./gallery.js";

export const VIEWS = ["explore", "mesh", "flat", "steps", "compare"] as const;
export type ViewName = (typeof VIEWS)[number];
/** The most that refinement can reach, in degrees. */
export const MOST_ANGLE = 30;
/** How far the Teichmüller flow goes each way. */
export const LONGEST_TIME = 8;

/** A file, or pasted text, with any files that were dropped beside it. */
export interface Upload {
  /** Tells uploads apart in the address and in the worker's cache. */
  readonly id: string;
  readonly name: string;
  readonly contents: Blob;
  readonly siblings: readonly File[];
  /** Why its contents are missing. */
  readonly fault?: string;
}

/** A surface of the gallery, wound 10^winding times, unless an upload stands in its place. */
export interface Choice {
  readonly name: string;
  readonly winding: number;
  readonly upload?: Upload;
  /** Whether an uploaded mesh is left unwelded. */
  readonly keepsSeams?: boolean;
}

/** The matrix, the time of the flow and the direction in the view of flat surfaces, as typed. */
export interface Motion {
  readonly matrix: readonly string[];
  readonly time: number;
  readonly direction: readonly string[];
}

export const SWITCHES = ["delaunay", "voronoi", "keepFlat", "net", "oriented"] as const;
export type Switch = (typeof SWITCHES)[number];

export interface State extends Readonly<Record<Switch, boolean>> {
  readonly view: ViewName;
  readonly first: Choice;
  /** What the first is compared with. */
  readonly second: Choice;
  /** What a mesh is refined to, in degrees; 0 for not at all. */
  readonly minAngle: number;
  readonly motion: Motion;
}

export const DEFAULTS: State = {
  view: "explore",
  first: { name: "double-pentagon", winding: 1 },
  second: { name: "double-pentagon", winding: 30 },
  minAngle: 0,
  motion: { matrix: ["1", "0", "0", "1"], time: 0, direction: ["1", "0"] },
  delaunay: true,
  voronoi: false,
  keepFlat: false,
  net: false,
  oriented: false,
};

/** Equal for choices of one file or one exhibit, however it is welded or wound. */
export function sourceOf({ name, upload }: Choice): string {
  return upload ? `upload ${upload.id}` : name;
}

/** Equal for choices of the same surface. */
export function keyOf(choice: Choice): string {
  return `${sourceOf(choice)} ${choice.upload ? !choice.keepsSeams : choice.winding}`;
}

export function titleOf({ name, upload }: Choice): string {
  return upload?.name ?? exhibit(name)!.title;
}
