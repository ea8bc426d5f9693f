import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { readPortalgon, writePortalgon } from "@portalgon/io";
import { describe as measure } from "@portalgon/surface";
import { rationalSource } from "../../surface/src/portalgon/source.js";
import { loadSource } from "@portalgon/surface/internal/source";
import { refusal } from "../../../test/support/fixtures.js";
import { pack, packedFormOf } from "../../surface/src/portalgon/packed.js";
import { packedSource } from "../../surface/src/portalgon/packed-source.js";
import { FORMS, untidySurface } from "../../../test/support/untidy-surfaces.js";

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
/** White space makes any file large. */
const padded = (value) =>
  (typeof value === "string" ? value : JSON.stringify(value)).padEnd(2 ** 20);
const outcome = (work) => {
  try {
    return work();
  } catch ({ code, message }) {
    return { code, message };
  }
};

it("a number is a double just where JavaScript prints that double so", () => {
  const texts = fc
    .tuple(fc.integer({ min: 1, max: 2 ** 31 - 1 }), fc.integer({ min: -9, max: 17 }))
    .map(([n, power]) => Math.sin(n) * 10 ** power)
    .chain((x) => fc.constantFrom(x, 2 ** Math.round(Math.log2(Math.abs(x)))))
    .map((x) => [String(x), ...[15, 16, 17, 18].map((digits) => x.toPrecision(digits))])
    .map((list) =>
      list.flatMap((t) => (/e/.test(t) ? t : [t, t.slice(0, -1) + ((+t.at(-1) + 1) % 10)])),
    );
  const written = fc.sample(texts, { seed: 1, numRuns: 2000 }).flat();
  const file = `{"polygons": [[${written.map((t) => `[${t}, 0]`)}]], "gluings": []}`;
  const isDouble = (t) => String(Number(t)) === t || (t.length <= 15 && !/e/.test(t));
  const read = readPortalgon(file).polygons[0].map(([x]) => x);
  expect(written.filter((t, i) => read[i] !== (isDouble(t) ? Number(t) : t))).toEqual([]);
});

describe("a large file", () => {
  const small = {
    polygons: [SQUARE, { lengths: [1, "3/2", 1] }],
    gluings: [
      [
        [0, 0],
        [1, 0],
      ],
    ],
    labels: [
      [0, 1, 2, null],
      [1, 0, 3],
    ],
  };

  it("is loaded without its lists being made", () => {
    const large = readPortalgon(padded(small));
    expect(measure(large)).toEqual({
      ...measure(small),
      area: expect.closeTo(measure(small).area, 12),
    });
    expect(packedFormOf(large)).toBeDefined();
  });

  it("is plain data to its user", () => {
    expect(readPortalgon(padded(small))).toEqual(small);
    expect(structuredClone(readPortalgon(padded(small)))).toEqual(small);
    expect(writePortalgon({ ...readPortalgon(padded(small)) })).toBe(writePortalgon(small));
  });

  it("is loaded as its user has edited it", () => {
    const [edited, replaced] = [0, 1].map(() => readPortalgon(padded(small)));
    edited.gluings.pop();
    replaced.gluings = [];
    expect([edited, replaced].map((surface) => measure(surface).components.length)).toEqual([2, 2]);
  });

  it.each([
    { polygons: [] },
    { polygons: 3 },
    { polygons: [SQUARE, SQUARE.slice(2)] },
    { polygons: [SQUARE, { lengths: [1, 1] }] },
    { polygons: [SQUARE, [[0, 0], [1], [0, 1]]] },
    { polygons: [SQUARE, { lengths: [1, "sqrt(2)", 1] }] },
    { polygons: [SQUARE, { lengths: [1, "one", 1] }] },
    {
      polygons: [
        SQUARE,
        [
          [0, 0],
          [1, 0],
          [2, 0],
        ],
      ],
    },
    { gluings: undefined },
    {
      gluings: [
        [
          [0, 0],
          [2, 0],
        ],
      ],
    },
    {
      gluings: [
        [
          [0, 0],
          [1, 3],
        ],
      ],
    },
    {
      gluings: [
        [
          [0, 0],
          [1, 1],
        ],
      ],
    },
    {
      gluings: [
        [
          [0, 0.5],
          [1, 0],
        ],
      ],
    },
    {
      gluings: [
        [
          [0, 0],
          [1, 0],
        ],
        [
          [0, 1],
          [0, 0],
        ],
      ],
    },
    { labels: null },
    {
      labels: [
        [0, 1, 2],
        [3, 1, 0, 3],
      ],
    },
    {
      labels: [
        [0, 1, 2, -1],
        [1, 0, 3],
      ],
    },
    {
      labels: [
        [0, 1, 2, 2 ** 40],
        [1, 0, 3],
      ],
    },
    { version: 3 },
  ])("fares as a small one does with %j", (changes) => {
    const text = JSON.stringify({ ...small, ...changes });
    const [large, plain] = [padded(text), text].map((file) =>
      outcome(() => [measure(readPortalgon(file)).vertices, readPortalgon(file)]),
    );
    expect(large).toEqual(plain);
  });

  it("has its syntax errors placed", () => {
    expect(() => readPortalgon(padded('{"é": 1,\n "é": [01]}'))).toThrow(
      refusal("syntax", /^line 2, column 8: /),
    );
  });
});

describe("a packed portalgon is loaded as exact arithmetic loads it", () => {
  const reduced = (v) => v && [v.x, v.y].map((n) => (n << 200n) / v.w);

  function compare(portalgon, tolerance) {
    const [packed, exact] = [
      () => packedSource(pack(portalgon), { tolerance }),
      () => rationalSource(portalgon, { tolerance }),
    ].map(outcome);
    if (exact.code) return expect(packed.code).toBe(exact.code);
    const unit = Math.floor(exact.extent().logSmallestHeight) - 70;
    const facts = (s) => [
      s.fit,
      s.twin,
      s.label,
      Array.from(s.twin, (_, h) => [
        s.sideOf(h),
        reduced(s.vectorOf(h)),
        s.corners(Math.floor(h / 3), unit),
      ]),
    ];
    expect(facts(packed)).toEqual(facts(exact));
    for (const [key, log] of Object.entries(exact.extent()))
      expect(packed.extent()[key]).toBeCloseTo(log, 9);
    const [a, b] = [packed, exact].map((s) => s.cotangents());
    b.cot.forEach((cot, h) => {
      const size = Math.max(1, ...b.cot.subarray(h - (h % 3), h - (h % 3) + 3).map(Math.abs));
      if (size < 1e6) expect(Math.abs(a.cot[h] - cot)).toBeLessThan(1e-13 * size * size);
    });
  }

  it.each([0, 1e-9])("on untidy surfaces, at tolerance %d", (tolerance) => {
    for (let seed = 0; seed < 24; seed++) {
      const { surface } = untidySurface(Object.keys(FORMS)[seed % Object.keys(FORMS).length], seed);
      const inDoubles = (scale, shift) =>
        surface.polygons.map((p) => p.map?.((xy) => xy.map((x) => Number(x) * scale + shift)) ?? p);
      for (const polygons of [
        surface.polygons,
        inDoubles(1, 0),
        inDoubles(0.1, 1e5),
        inDoubles(1e-200, 0),
      ]) {
        if (!JSON.stringify(polygons, (_, x) => (typeof x === "bigint" ? 0 : x)).includes("null"))
          compare({ ...surface, polygons }, tolerance);
      }
    }
  });

  it("on a result of many cells", () => {
    const n = 47;
    const positions = Array.from({ length: n * n }, (_, v) => [
      v % n,
      Math.floor(v / n),
      Math.sin(v * v) / 3,
    ]).flat();
    const quads = [...Array(n * n - n).keys()].filter((v) => v % n < n - 1);
    const mesh = {
      positions,
      indices: quads.flatMap((v) => [v, v + 1, v + n, v + 1, v + n + 1, v + n]),
    };
    const result = delaunay(mesh).toPortalgon();
    expect(result.polygons.length).toBeGreaterThan(4096);
    const { area, vertices, boundaryEdges } = measure(mesh);
    expect(measure(result)).toMatchObject({
      area: expect.closeTo(area, 8),
      vertices,
      boundaryEdges,
    });
    expect(loadSource(result).twin).toEqual(rationalSource(result, {}).twin);
  });
});
