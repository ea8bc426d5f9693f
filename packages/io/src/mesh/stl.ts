import type { MeshBuilder } from "./builder.js";
import { asUtf8, Scanner } from "./scanner.js";
import { BinaryValues, isFiller, TextValues, TYPES } from "./values.js";

const COUNT_AT = 80;
const HEADER = 84;
const FACET = 50;
/** Numbers this many times larger than all before them are no coordinates. */
const FAR = 1e6;
const HASH = 35;

function declaredFacets(bytes: Uint8Array): number {
  return new BinaryValues(bytes, COUNT_AT, true).integer(TYPES.uint32, "a count");
}

/** Whether the size is just what the count needs. */
export function fillsBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER && bytes.length === HEADER + FACET * declaredFacets(bytes);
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
  return wide ? fillsBinaryStl(bytes) : bytes[HEADER - 1] < 9;
}

/** Whether the size agrees with the count, allowing for trailing bytes. */
export function holdsBinaryStl(bytes: Uint8Array): boolean {
  const facets = isBinaryStl(bytes) ? declaredFacets(bytes) : 0;
  return facets > 0 && HEADER + FACET * facets <= bytes.length;
}

/** The largest coordinate of the facet that starts at `at`, without its sign; NaN if any is. */
function magnitudeAt(view: DataView, at: number): number {
  let largest = 0;
  for (let i = 3; i < 12; i++)
    largest = Math.max(largest, Math.abs(view.getFloat32(at + 4 * i, true)));
  return largest;
}

/** How many facets there are, counting those that follow the declared ones. */
function facetsHeld(bytes: Uint8Array, declared: number): number {
  const room = (bytes.length - HEADER) / FACET;
  if (declared + 1 > room || isFiller(bytes.subarray(HEADER + FACET * declared))) return declared;
  const view = new DataView(bytes.buffer, bytes.byteOffset + HEADER);
  // Bytes that fill no whole number of facets may be anything. Facets lie near the others.
  let bound = Number.isInteger(room) || declared === 0 ? Number.MAX_VALUE : 0;
  for (let f = 0; f < declared; f++) bound = Math.max(bound, FAR * magnitudeAt(view, FACET * f));
  let facets = declared;
  while (facets + 1 <= room && magnitudeAt(view, FACET * facets) <= bound) facets++;
  return facets;
}

function readBinary(bytes: Uint8Array, mesh: MeshBuilder): void {
  const values = new BinaryValues(bytes, HEADER, true);
  // A writer that streams its facets may leave the count at zero, and one that appends, too low.
  const declared = declaredFacets(bytes);
  values.checkRoom(declared, FACET, "facets");
  const facets = facetsHeld(bytes, declared);
  if (facets > declared) {
    mesh.warn(`the header counts ${declared} facets, but the file holds ${facets}; all were read`);
  }
  const rest = bytes.subarray(HEADER + FACET * facets);
  if (rest.length >= FACET && !isFiller(rest)) {
    mesh.warn(`left out the ${rest.length} bytes after facet ${facets}, which are no facets`);
  }
  mesh.reserve(3 * facets, facets);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const real = (at: number): number => {
    const value = view.getFloat32(at, true);
    // The general reader is slower, and words the refusal.
    return Number.isFinite(value) ? value : new BinaryValues(bytes, at, true).real(TYPES.float32);
  };
  for (let f = 0; f < facets; f++) {
    // A facet is a normal, three corners and two spare bytes.
    for (let i = 1; i <= 3; i++) {
      const at = HEADER + FACET * f + 12 * i;
      mesh.vertex(real(at), real(at + 4), real(at + 8));
    }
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

/** A name, which may hold "#", runs to the end of its line, unless facets start on that line. */
function skipName(text: Scanner): void {
  while (text.moreOnLine() || text.peek() === HASH) {
    const { at } = text;
    const starts = text.accept("facet") && (take(text, "normal") || take(text, "outer"));
    text.at = at;
    if (starts) return;
    text.skipWord();
  }
}

function readText(text: Scanner, mesh: MeshBuilder): void {
  const values = new TextValues(text);
  demand(text, "solid");
  for (let isOpen = true; isOpen;) {
    skipName(text);
    if (take(text, "color")) skipName(text);
    while (take(text, "facet")) readFacet(text, values, mesh);
    if (!take(text, "endsolid") && !(take(text, "end") && take(text, "solid"))) {
      throw text.expected('"facet" or "endsolid"');
    }
    // The next solid may open on this line, where its first word passes for part of the name.
    skipName(text);
    isOpen = text.more();
    const { at } = text;
    if (isOpen && text.accept("facet")) text.at = at;
    else if (isOpen) demand(text, "solid");
  }
}

/** STL of either kind. Its facets share no vertices until they are welded. */
export function readStl(bytes: Uint8Array, mesh: MeshBuilder): void {
  if (isBinaryStl(bytes)) readBinary(bytes, mesh);
  else readText(new Scanner(asUtf8(bytes)), mesh);
}
