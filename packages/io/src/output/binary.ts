const CHUNK_BYTES = 2 ** 16;
const LARGEST_FLOAT = 3.4028234663852886e38;

/** `Uint8Array<ArrayBuffer>`, which a `Blob` takes, spelled so that TypeScript before 5.7 reads it. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** The nearest number in the range of single floats. */
export function clampToFloat(x: number): number {
  return Math.max(-LARGEST_FLOAT, Math.min(LARGEST_FLOAT, x));
}

/** Writes row `index` at `offset`, and returns where it ends. */
export type RowWriter = (view: DataView, offset: number, index: number) => number;

/** Rows 0 to count − 1, each of at most `rowBytes`, gathered into chunks. */
export function* binaryRows(count: number, rowBytes: number, write: RowWriter): Iterable<Bytes> {
  for (let index = 0; index < count;) {
    const view = new DataView(new ArrayBuffer(CHUNK_BYTES + rowBytes));
    let offset = 0;
    while (index < count && offset < CHUNK_BYTES) offset = write(view, offset, index++);
    yield new Uint8Array(view.buffer, 0, offset);
  }
}
