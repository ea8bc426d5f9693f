import { gzipSync } from "node:zlib";
import { readSurface } from "@portalgon/io";
import { expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { gunzip } from "../src/gzip.js";

const TEXTS = ["v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\n", "f 1 3 4\n"];
const [FIRST, SECOND] = TEXTS.map((text) => gzipSync(text));
const BOTH = Buffer.concat([FIRST, SECOND]);
const DAMAGED = refusal("syntax", /gzip data is damaged or cut short \(member 2/);
const unpack = (...parts) => Buffer.from(gunzip(Buffer.concat(parts), 2 ** 30, {}));

it("joins members of any size, empty ones too", () => {
  const sizes = [0, 1, 2 ** 18 - 1, 0, 2 ** 18, 2 ** 18 + 1, 700_000, 0];
  const parts = sizes.map((length) => Buffer.alloc(length, `part of ${length} bytes`));
  for (let count = 1; count <= parts.length; count++) {
    const some = parts.slice(0, count);
    const members = some.map((part, level) => gzipSync(part, { level }));
    expect(unpack(...members).equals(Buffer.concat(some))).toBe(true);
  }
});

it.each(["\0", "\0".repeat(512), "\r\n"])("takes padding at the end: %#", async (padding) => {
  const { indices } = await readSurface(Buffer.concat([BOTH, Buffer.from(padding)]));
  expect([...indices]).toEqual([0, 1, 2, 0, 2, 3]);
});

it("refuses a second member that is cut short anywhere", () => {
  for (let end = FIRST.length + 1; end < BOTH.length; end++) {
    expect(() => unpack(BOTH.subarray(0, end))).toThrow(DAMAGED);
  }
});

it("refuses a second member with a byte changed, but for its date and system", () => {
  for (const at of [...SECOND.keys()].filter((i) => i < 4 || i >= 10)) {
    for (const byte of [0, SECOND[at] ^ 0xff].filter((byte) => byte !== SECOND[at])) {
      expect(() => unpack(FIRST, SECOND.with(at, byte)), `byte ${at}`).toThrow(DAMAGED);
    }
  }
});

it("refuses text after a member, and zeros where a member may have been", () => {
  expect(() => unpack(FIRST, Buffer.from(TEXTS[1]))).toThrow(DAMAGED);
  expect(() => unpack(FIRST, Buffer.alloc(SECOND.length), SECOND)).toThrow(DAMAGED);
});

it("holds all members together to the limit", () => {
  const { length } = TEXTS.join("");
  expect(gunzip(BOTH, length, {})).toHaveLength(length);
  expect(() => gunzip(BOTH, length - 1, {})).toThrow(refusal("limit", /unpacks to more/));
});
