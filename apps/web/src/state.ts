import { exhibit, MOST_WINDING } from "./gallery.js";

export const VIEWS = ["explore", "steps", "compare"] as const;
export type ViewName = (typeof VIEWS)[number];

/** A file, or pasted text, with any files that were dropped beside it. */
export interface Upload {
  /** Tells uploads apart in the worker's cache. */
  readonly id: number;
  readonly name: string;
  readonly contents: Blob;
  readonly siblings: readonly File[];
}

/** A surface of the gallery, wound 10^winding times, unless an upload stands in its place. */
export interface Choice {
  readonly name: string;
  readonly winding: number;
  readonly upload?: Upload;
}

const SWITCHES = ["delaunay", "voronoi", "keepFlat", "net", "oriented"] as const;
export type Switch = (typeof SWITCHES)[number];

export interface State extends Readonly<Record<Switch, boolean>> {
  readonly view: ViewName;
  readonly first: Choice;
  /** What the first is compared with. */
  readonly second: Choice;
}

const DEFAULTS: State = {
  view: "explore",
  first: { name: "double-pentagon", winding: 1 },
  second: { name: "double-pentagon", winding: 30 },
  delaunay: true,
  voronoi: false,
  keepFlat: false,
  net: false,
  oriented: false,
};

function readChoice(query: URLSearchParams, suffix: string, fallback: Choice): Choice {
  const name = exhibit(query.get(`surface${suffix}`))?.name ?? fallback.name;
  const asked = Number.parseFloat(query.get(`winding${suffix}`) ?? "");
  const winding = Number.isNaN(asked) ? fallback.winding : Math.round(asked);
  return { name, winding: Math.max(0, Math.min(MOST_WINDING, winding)) };
}

/** Whatever the address lacks or gets wrong keeps its default. */
function fromAddress(search: string): State {
  const query = new URLSearchParams(search);
  const switches = SWITCHES.filter((key) => query.has(key)).map((k) => [k, query.get(k) !== "0"]);
  return {
    ...DEFAULTS,
    ...Object.fromEntries(switches),
    view: VIEWS.find((view) => view === query.get("view")) ?? DEFAULTS.view,
    first: readChoice(query, "", DEFAULTS.first),
    second: readChoice(query, "2", DEFAULTS.second),
  };
}

function toAddress(state: State): string {
  const query = new URLSearchParams();
  const writeChoice = ({ name, winding, upload }: Choice, suffix: string): void => {
    if (upload) return;
    query.set(`surface${suffix}`, name);
    query.set(`winding${suffix}`, String(winding));
  };
  if (state.view !== DEFAULTS.view) query.set("view", state.view);
  writeChoice(state.first, "");
  if (state.view === "compare") writeChoice(state.second, "2");
  for (const key of SWITCHES) if (state[key] !== DEFAULTS[key]) query.set(key, String(+state[key]));
  return `?${query}`;
}

/** Browsers refuse to change the address as often as a slider moves. */
const ADDRESS_DELAY_MS = 200;

/** The page's state, mirrored in its address. */
export class Store {
  state = fromAddress(location.search);
  private readonly listeners: (() => void)[] = [];
  private timer = 0;

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    clearTimeout(this.timer);
    const write = (): void => history.replaceState(null, "", toAddress(this.state));
    this.timer = window.setTimeout(write, ADDRESS_DELAY_MS);
    for (const listener of this.listeners) listener();
  }
}

/** Equal for choices of the same surface. */
export function keyOf({ name, winding, upload }: Choice): string {
  return upload ? `upload ${upload.id}` : `${name} ${winding}`;
}

export function titleOf({ name, upload }: Choice): string {
  return upload?.name ?? exhibit(name)!.title;
}
