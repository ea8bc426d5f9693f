/** Characters to a chunk: few writes, and no string of the whole file. */
const CHUNK = 2 ** 16;

/** A square sparse matrix in compressed rows. */
interface CompressedRows {
  readonly size: number;
  readonly rowStart: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Every line gets the marker, and nothing is left that a reader could take for a line's end. */
function commentLines(marker: string, comment: string | undefined): string {
  if (!comment) return "";
  const line = (text: string): string => `${marker} ${text.replace(/\p{Cc}|\\(?=\s*$)/gu, "?")}\n`;
  return comment
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map(line)
    .join("");
}

/** A symmetric matrix in Matrix Market coordinates, which hold its lower triangle. */
export function* matrixMarketChunks(
  { size, rowStart, columns, values }: CompressedRows,
  { comment }: { readonly comment?: string } = {},
): Iterable<string> {
  let entries = 0;
  for (let row = 0; row < size; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) if (columns[k] <= row) entries++;
  }
  let text = "%%MatrixMarket matrix coordinate real symmetric\n" + commentLines("%", comment);
  text += `${size} ${size} ${entries}\n`;
  for (let row = 0; row < size; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (columns[k] <= row) text += `${row + 1} ${columns[k] + 1} ${values[k]}\n`;
    }
    if (text.length < CHUNK) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** Polylines as OBJ `l` elements. Each is x, y, z, x, y, z, …; one of a single point is a `p`. */
export function* objPolylineChunks(
  polylines: Iterable<ArrayLike<number>>,
  { comment }: { readonly comment?: string } = {},
): Iterable<string> {
  let text = commentLines("#", comment);
  let written = 0;
  for (const line of polylines) {
    let element = line.length > 3 ? "l" : "p";
    for (let i = 0; i < line.length; i += 3) {
      text += `v ${line[i]} ${line[i + 1]} ${line[i + 2]}\n`;
      element += ` ${++written}`;
    }
    if (line.length > 0) text += `${element}\n`;
    if (text.length < CHUNK) continue;
    yield text;
    text = "";
  }
  yield text;
}
