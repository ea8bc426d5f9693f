import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import { fillsBinaryStl } from "./mesh/stl.js";

// The platforms' own `DecompressionStream` will not do: browsers refuse a second member, and Node
// takes a damaged one for the end of the file.

const CHUNK_BYTES = 2 ** 18;
/** zlib's way to ask for gzip's header and checksum, with the largest window. */
const GZIP_WINDOW = 16 + 15;
/** What may follow the last member: the zeros that fill a block, or a line's end. */
const PADDING = [0, 0x0a, 0x0d];

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8 && !fillsBinaryStl(bytes);
}

/** Unpacks and checks every member, and refuses as soon as there are more than `most` bytes. */
export function gunzip(bytes: Uint8Array, most: number, monitor: Monitor): Uint8Array {
  const stream = Object.assign(new ZStream(), { input: bytes, avail_in: bytes.length });
  zlibInflateInit2(stream, GZIP_WINDOW);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let member = 1, start = 0; ;) {
    if (stream.avail_out === 0) {
      checkpoint(monitor, "unpacking", size);
      chunks.push((stream.output = new Uint8Array(CHUNK_BYTES)));
      [stream.next_out, stream.avail_out] = [0, CHUNK_BYTES];
    }
    const status = zlibInflate(stream, Z_NO_FLUSH);
    size = chunks.length * CHUNK_BYTES - stream.avail_out;
    if (size > most) {
      throw new PortalgonError("limit", `the file unpacks to more than ${most} bytes`);
    }
    if (status === Z_OK) continue;
    if (status !== Z_STREAM_END) {
      const detail = `member ${member}: ${stream.msg || "the file ends within it"}`;
      const cause = `the file's gzip data is damaged or cut short (${detail})`;
      throw new PortalgonError("syntax", cause, `byte ${start}`);
    }
    start = stream.next_in;
    if (bytes.subarray(start).every((byte) => PADDING.includes(byte))) break;
    if (++member % 1024 === 0) checkpoint(monitor, "unpacking", size);
    zlibInflateReset(stream);
  }
  const whole = new Uint8Array(size);
  for (let i = 0, at = 0; at < size; at += CHUNK_BYTES)
    whole.set(chunks[i++].subarray(0, size - at), at);
  return whole;
}
