import { type Accessor, BufferUtils, type GLTF, WebIO } from "@gltf-transform/core";
import { PortalgonError } from "@portalgon/geometry";
import type { Entry, GltfFile } from "./file.js";

// The library trusts counts and offsets, so it is given only accessors that are known to lie within
// their bytes. It never sees a URI, so it can fetch nothing.

/** Gives the bytes of a file that lies beside the model or below it, by its relative path. */
export type ReadResource = (path: string) => Uint8Array | Promise<Uint8Array>;

/** The size in bytes of each component type. */
const SIZES: Readonly<Record<number, number>> = {
  5120: 1,
  5121: 1,
  5122: 2,
  5123: 2,
  5125: 4,
  5126: 4,
};
const UNSIGNED = [5121, 5123, 5125];
const WIDTHS = { SCALAR: 1, VEC3: 3 } as const;

/** Undefined for an address, an absolute path, or one that leaves the model's folder. */
function relativePath(uri: string): string | undefined {
  let path = uri;
  try {
    path = decodeURIComponent(uri);
  } catch {
    // A lone percent sign is part of a name that its exporter did not escape.
  }
  return /^[/\\]|[:\0]|(^|[/\\])\.\.([/\\]|$)/.test(path) ? undefined : path;
}

async function loadBuffer(
  buffer: Entry,
  { binary }: GltfFile,
  read?: ReadResource,
): Promise<Uint8Array> {
  const uri = buffer.get("uri");
  if (uri === undefined && binary) return binary;
  if (typeof uri !== "string") throw buffer.fault("uri", "expected a URI, or a GLB's binary chunk");
  if (uri.startsWith("data:")) {
    if (/^data:[^,]*;base64,/.test(uri) && !/[^\w+/=]/.test(uri.slice(uri.indexOf(",") + 1))) {
      try {
        return BufferUtils.createBufferFromDataURI(uri);
      } catch {
        // Browsers throw on bad padding.
      }
    }
    throw buffer.fault("uri", "expected data in base64");
  }
  const path = relativePath(uri);
  if (path !== undefined && read) return read(path);
  const why = path === undefined ? "is not within the model's folder" : "was not given";
  const cause = `the file ${JSON.stringify(uri.slice(0, 100))} ${why}; use GLB, or embed the buffer`;
  throw new PortalgonError("unsupported", cause, buffer.path);
}

export class Accessors {
  private readonly buffers = new Map<number, Uint8Array>();

  constructor(
    private readonly file: GltfFile,
    private readonly readResource?: ReadResource,
  ) {}

  /** The bytes from a user of a buffer view to its last element, with the stride. */
  private async bytesOf(user: Entry, count: number, size: number): Promise<[Uint8Array, number]> {
    const { root } = this.file;
    const view = root.item("bufferViews", user.whole("bufferView"));
    const index = view.whole("buffer");
    const buffer =
      this.buffers.get(index) ??
      (await loadBuffer(root.item("buffers", index), this.file, this.readResource));
    this.buffers.set(index, buffer);
    const [start, length] = [view.whole("byteOffset", 0), view.whole("byteLength")];
    if (start + length > buffer.length) {
      throw view.fault("byteLength", `the buffer is cut short: it has ${buffer.length} bytes`);
    }
    const stride = view.whole("byteStride", 0) || size;
    if (stride < size) throw view.fault("byteStride", `expected at least ${size}`);
    const from = user.whole("byteOffset", 0);
    const to = from + Math.max(0, stride * (count - 1) + size);
    if (to > length) throw user.fault("count", `${count} elements do not fit in ${length} bytes`);
    return [buffer.subarray(start + from, start + to), stride];
  }

  /** Decodes one accessor: interleaved, sparse or plain. */
  async read(index: number, type: keyof typeof WIDTHS): Promise<Accessor> {
    const entry = this.file.root.item("accessors", index);
    if (entry.get("type") !== type) throw entry.fault("type", `expected ${type}`);
    const json = {
      asset: { version: "2.0" },
      buffers: [] as GLTF.IBuffer[],
      bufferViews: [] as GLTF.IBufferView[],
    };
    const resources: Record<string, Uint8Array<ArrayBuffer>> = {};
    const addView = async (user: Entry, count: number, size: number): Promise<number> => {
      const [bytes, byteStride] = await this.bytesOf(user, count, size);
      const buffer = json.buffers.length;
      resources[`view${buffer}`] = bytes as Uint8Array<ArrayBuffer>;
      json.buffers.push({ uri: `view${buffer}`, byteLength: bytes.length });
      json.bufferViews.push({ buffer, byteLength: bytes.length, byteStride });
      return buffer;
    };
    const componentType = componentTypeOf(entry, type === "SCALAR");
    const [count, size] = [entry.whole("count"), SIZES[componentType] * WIDTHS[type]];
    const normalized = entry.get("normalized") === true;
    const accessor: GLTF.IAccessor = { type, componentType, count, normalized };
    if (entry.has("bufferView")) accessor.bufferView = await addView(entry, count, size);
    if (entry.has("sparse")) {
      const sparse = entry.child("sparse");
      const [changed, indices] = [sparse.whole("count"), sparse.child("indices")];
      const indexType = componentTypeOf(indices, true);
      accessor.sparse = {
        count: changed,
        indices: {
          componentType: indexType,
          bufferView: await addView(indices, changed, SIZES[indexType]),
        },
        values: { bufferView: await addView(sparse.child("values"), changed, size) },
      };
    }
    // Elements that no bytes stand for are all at the origin: a few may be meant, but not millions.
    if (!entry.has("bufferView") && count > 2 * (accessor.sparse?.count ?? 0) + 1000) {
      throw entry.fault("count", `${count} elements are claimed, but the file does not hold them`);
    }
    const document = await new WebIO().readJSON({
      json: { ...json, accessors: [accessor] },
      resources,
    });
    return document.getRoot().listAccessors()[0];
  }
}

function componentTypeOf(entry: Entry, isIndex: boolean): GLTF.AccessorComponentType {
  const type = entry.whole("componentType");
  if (isIndex ? UNSIGNED.includes(type) : type in SIZES) return type as GLTF.AccessorComponentType;
  throw entry.fault("componentType", `${type} is no type for ${isIndex ? "indices" : "positions"}`);
}
