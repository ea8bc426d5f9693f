import { bumpySphere, bumpyTorus, flange, generate } from "@portalgon/gallery";
import { PortalgonError } from "@portalgon/geometry";
import { readSurface } from "@portalgon/io";
import { type AnySurface, describe, type Description } from "@portalgon/surface";
import { type Choice, keyOf, type Upload } from "../state.js";
import { logOf } from "../ui/words.js";
import { isMesh } from "./mesh/model.js";
import { monitor } from "./monitor.js";

/** An error, and which of two surfaces caused it. */
export class Blame extends Error {
  constructor(
    readonly culprit: number,
    cause: unknown,
  ) {
    super(undefined, { cause });
  }
}

export interface Surface {
  readonly input: AnySurface;
  readonly description: Description;
  /** What was assumed about a file, or left out of it. */
  readonly warnings?: readonly string[];
}

/** Remembers the last value made, for as long as the key stays the same. */
export function remember<T>(): (key: string, make: () => Promise<T>) => Promise<T> {
  let last: { key: string; value: T } | undefined;
  return async (key, make) => {
    if (last?.key === key) return last.value;
    // What is no longer wanted may be large, so it goes before its successor is made.
    last = undefined;
    const value = await make();
    last = { key, value };
    return value;
  };
}

/** Where the defaults make a poor picture, or hide the cylinders from the search for them. */
const PARAMETERS: Readonly<Record<string, Record<string, number>>> = {
  dodecahedron: { seed: 2 },
  random: { spikes: 0 },
};
/** `wind` comes within a factor of 4 of the aspect ratio where it can. */
const LOG_NEAR = 0.9;

/** A triangle that winds w times is about w long and 1/w high. */
export function fromGallery({ name, winding }: Choice): AnySurface {
  if (name === "flange") return flange({ faces: 1400 });
  if (name === "bumpy-torus") return bumpyTorus({ faces: 700 });
  if (name === "bumpy-sphere") return bumpySphere({ faces: 500 });
  if (name === "paper-torus") return generate(name, { x: `${10n ** BigInt(winding)}.25` });
  return generate(name, { ...PARAMETERS[name], wind: `1e${2 * winding}`, layers: 0 }, monitor);
}

/** Whether a surface of the gallery has less winding than was asked for. */
export function fallsShort({ winding, upload }: Choice, { input, description }: Surface): boolean {
  return !upload && !isMesh(input) && logOf(description.aspectRatio) < 2 * winding - LOG_NEAR;
}

async function fromUpload(
  { name, contents, siblings, fault }: Upload,
  weld: boolean,
  onWarning: (message: string) => void,
): Promise<AnySurface> {
  if (fault) throw new PortalgonError("unsupported", fault);
  const readResource = async (path: string): Promise<Uint8Array> => {
    const file = siblings.find((sibling) => sibling.name === path.split("/").at(-1));
    if (file) return new Uint8Array(await file.arrayBuffer());
    throw new PortalgonError("unsupported", `it needs ${path}: drop both files together`);
  };
  // STL and glTF stay unwelded only if they keep their numbers.
  const options = { name, readResource, onWarning, exact: true, weld, keepNumbers: !weld };
  return readSurface(await contents.arrayBuffer(), { ...monitor, ...options });
}

const loaded = [remember<Surface>(), remember<Surface>()];

/** `slot` is 1 for the second of two surfaces. */
export function load(choice: Choice, slot: number = 0): Promise<Surface> {
  return loaded[slot](keyOf(choice), async () => {
    try {
      const warnings: string[] = [];
      const input = choice.upload
        ? await fromUpload(choice.upload, !choice.keepsSeams, (message) => warnings.push(message))
        : fromGallery(choice);
      return { input, description: describe(input, monitor), warnings };
    } catch (error) {
      throw new Blame(slot, error);
    }
  });
}
