import { exhibit, MOST_WINDING } from "./gallery.js";
import { recall } from "./shelf.js";
import {
  type Choice,
  DEFAULTS,
  LONGEST_TIME,
  MOST_ANGLE,
  type Motion,
  type State,
  SWITCHES,
  VIEWS,
} from "./state.js";

function readNumber(text: string | null, fallback: number, least: number, most: number): number {
  const asked = Number.parseFloat(text ?? "");
  return Number.isNaN(asked) ? fallback : Math.max(least, Math.min(most, asked));
}

async function readChoice(query: URLSearchParams, suffix: string, usual: Choice): Promise<Choice> {
  const get = (key: string): string | null => query.get(key + suffix);
  const file = get("file");
  return {
    name: exhibit(get("surface"))?.name ?? usual.name,
    winding: Math.round(readNumber(get("winding"), usual.winding, 0, MOST_WINDING)),
    upload: file ? await recall(file) : undefined,
    keepsSeams: get("weld") === "0",
  };
}

function readMotion(query: URLSearchParams): Motion {
  const { matrix, time, direction } = DEFAULTS.motion;
  return {
    matrix: matrix.map((entry, i) => query.get("abcd"[i]) ?? entry),
    time: readNumber(query.get("t"), time, -LONGEST_TIME, LONGEST_TIME),
    direction: direction.map((entry, i) => query.get("xy"[i]) ?? entry),
  };
}

/** Whatever the address lacks or gets wrong keeps its default. */
export async function fromAddress(search: string): Promise<State> {
  const query = new URLSearchParams(search);
  const switches = SWITCHES.filter((key) => query.has(key)).map((k) => [k, query.get(k) !== "0"]);
  return {
    ...DEFAULTS,
    ...Object.fromEntries(switches),
    view: VIEWS.find((view) => view === query.get("view")) ?? DEFAULTS.view,
    first: await readChoice(query, "", DEFAULTS.first),
    second: await readChoice(query, "2", DEFAULTS.second),
    minAngle: Math.round(readNumber(query.get("angle"), DEFAULTS.minAngle, 0, MOST_ANGLE)),
    motion: readMotion(query),
  };
}

/** Of an upload it holds only the id, since an address goes to the host. */
export function toAddress(state: State): string {
  const query = new URLSearchParams();
  const write = <T>(key: string, value: T, usual?: T): void => {
    if (value !== usual) query.set(key, String(value));
  };
  const writeChoice = ({ name, winding, upload, keepsSeams }: Choice, suffix: string): void => {
    if (upload) {
      write(`file${suffix}`, upload.id);
      write(`weld${suffix}`, +!keepsSeams, 1);
    } else {
      write(`surface${suffix}`, name);
      write(`winding${suffix}`, winding);
    }
  };
  write("view", state.view, DEFAULTS.view);
  writeChoice(state.first, "");
  if (state.view === "compare" || state.second.upload) writeChoice(state.second, "2");
  write("angle", state.minAngle, DEFAULTS.minAngle);
  for (const key of SWITCHES) write(key, +state[key], +DEFAULTS[key]);
  const { matrix, time, direction } = state.motion;
  matrix.forEach((entry, i) => write("abcd"[i], entry, DEFAULTS.motion.matrix[i]));
  write("t", time, DEFAULTS.motion.time);
  direction.forEach((entry, i) => write("xy"[i], entry, DEFAULTS.motion.direction[i]));
  return `?${query}`;
}
