import type { MeshBuilder } from "./builder.js";
import { asUtf8, Scanner } from "./scanner.js";
import { BinaryValues, TextValues, TYPES } from "./values.js";

const COUNT_AT = 80;
const HEADER = 84;
const FACET = 50;

function declaredFacets(bytes: Uint8Array): number {
  return new BinaryValues(bytes, COUNT_AT, true).integer(TYPES.uint32, "a count");
}

/**
 * A binary file may begin with "solid" too, but under the size limit its count has a byte that no
 * text has. In UTF-16 text, that holds of every other byte instead.
 */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER) return false;
  const marked =
    (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  const wide = marked || /^\0?s\0o\0l\0i\0d/i.test(String.fromCharCode(...bytes.subarray(0, 10)));
  if (wide) return bytes.length === HEADER + FACET * declaredFacets(bytes);
  return bytes[HEADER - 1] < 9;
}

/** Whether the size agrees with the count, allowing for trailing bytes. */
export function holdsBinaryStl(bytes: Uint8Array): boolean {
  const facets = isBinaryStl(bytes) ? declaredFacets(bytes) : 0;
  return facets > 0 && HEADER + FACET * facets <= bytes.length;
}

function readBinary(bytes: Uint8Array, mesh: MeshBuilder): void {
  const { float32, uint16 } = TYPES;
  const values = new BinaryValues(bytes, HEADER, true);
  // A writer that streams its facets may leave the count at zero.
  const room = (bytes.length - HEADER) / FACET;
  const facets = declaredFacets(bytes) || (Number.isInteger(room) ? room : 0);
  values.checkRoom(facets, FACET, "facets");
  for (let f = 0; f < facets; f++) {
    for (let i = 0; i < 3; i++) values.skip(float32);
    for (let i = 0; i < 3; i++) {
      mesh.vertex(values.real(float32), values.real(float32), values.real(float32));
    }
    values.skip(uint16);
    mesh.triangle(3 * f, 3 * f + 1, 3 * f + 2);
  }
}

function take(text: Scanner, word: string): boolean {
  return text.more() && text.accept(word);
}

function demand(text: Scanner, word: string): void {
  if (!take(text, word)) throw text.expected(`"${word}"`);
}

function readFacet(text: Scanner, values: TextValues, mesh: MeshBuilder): void {
  // Normals are often wrong or "nan", and the order of the corners says the same.
  if (take(text, "normal")) {
    for (let i = 0; i < 3 && !take(text, "outer"); i++) values.skip();
  }
  take(text, "outer");
  demand(text, "loop");
  while (take(text, "vertex")) {
    mesh.corner(mesh.vertexCount);
    mesh.vertex(values.real(), values.real(), values.real());
  }
  demand(text, "endloop");
  const size = mesh.endFace();
  if (size < 3) throw text.error("mesh", `a facet needs 3 or more corners, found ${size}`);
  demand(text, "endfacet");
}

/** A name runs to the end of its line, unless the facets start on that line. */
function skipName(text: Scanner): void {
  while (text.moreOnLine()) {
    const { at } = text;
    const starts = text.accept("facet") && text.moreOnLine() && text.accept("normal");
    text.at = at;
    if (starts) return;
    text.skipWord();
  }
}

function readText(text: Scanner, mesh: MeshBuilder): void {
  const values = new TextValues(text);
  do {
    demand(text, "solid");
    skipName(text);
    if (take(text, "color")) text.toLineEnd();
    while (take(text, "facet")) readFacet(text, values, mesh);
    if (!take(text, "endsolid") && !(take(text, "end") && take(text, "solid"))) {
      throw text.expected('"facet" or "endsolid"');
    }
    text.toLineEnd();
  } while (text.more());
}

/** STL of either kind. Its facets share no vertices until they are welded. */
export function readStl(bytes: Uint8Array, mesh: MeshBuilder): void {
  if (isBinaryStl(bytes)) readBinary(bytes, mesh);
  else readText(new Scanner(asUtf8(bytes)), mesh);
}
