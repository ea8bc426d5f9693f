import { Document, WebIO } from "@gltf-transform/core";
import { readSurface } from "@portalgon/io";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { gltfJson, POINTS, TRIANGLES } from "./samples.js";

const visible = (visible) => ({ extensions: { KHR_node_visibility: { visible } } });

describe("KHR_node_visibility", () => {
  const model = (roots, nodes) =>
    gltfJson({
      extensionsRequired: ["KHR_node_visibility"],
      scene: 0,
      scenes: [{ nodes: roots }],
      nodes: nodes.map((node, i) => ({ mesh: 0, translation: [0, 0, 10 * i], ...node })),
    });

  it("hides a node and all below it, and says so", async () => {
    const nodes = [{ ...visible(false), children: [1] }, { ...visible(true), children: [2] }, {}];
    const text = model([0, 3, 4], [...nodes, visible(true), visible(undefined)]);
    const warnings = [];
    const mesh = await readSurface(text, { keepNumbers: true, onWarning: (w) => warnings.push(w) });
    const shown = [30, 40].flatMap((up) => POINTS.flatMap(([x, y, z]) => [x, y, z + up]));
    expect([...mesh.positions]).toEqual(shown);
    expect(warnings).toEqual(["left out the meshes hidden by KHR_node_visibility: 3"]);
  });

  it.each([
    [false, refusal("mesh", /every mesh is hidden/)],
    ["false", refusal("syntax", /visible: expected true or false/)],
  ])("is named as the cause where the only node has %j", async (value, error) => {
    await expect(readSurface(model([0], [visible(value)]))).rejects.toThrow(error);
  });
});

describe("a skin", () => {
  /** The pyramid follows joint 1 alone. Each argument scales x. */
  async function read({ unused = 1, used = 1, node = 1 }) {
    const document = new Document();
    const buffer = document.createBuffer();
    const data = (type, array) =>
      document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
    const first = POINTS.flatMap(() => [1, 0, 0, 0]);
    const primitive = document
      .createPrimitive()
      .setAttribute("POSITION", data("VEC3", new Float32Array(POINTS.flat())))
      .setAttribute("JOINTS_0", data("VEC4", new Uint8Array(first)))
      .setAttribute("WEIGHTS_0", data("VEC4", new Float32Array(first)))
      .setIndices(data("SCALAR", new Uint16Array(TRIANGLES.flat())));
    const scene = document.createScene();
    const nodes = [unused, used, node].map((x) => document.createNode().setScale([x, 1, 1]));
    for (const each of nodes) scene.addChild(each);
    const skin = document.createSkin().addJoint(nodes[0]).addJoint(nodes[1]);
    nodes[2].setMesh(document.createMesh().addPrimitive(primitive)).setSkin(skin);
    return readSurface(await new WebIO().writeBinary(document), { keepNumbers: true });
  }

  it.each([
    [{ unused: -1 }, false],
    [{ node: -1 }, false],
    [{ used: -1 }, false],
    [{ used: -1, node: -1 }, true],
    [{ unused: -1, used: -1, node: -1 }, true],
  ])("with the mirrors %j is turned over: %s", async (mirrors, isTurned) => {
    const expected = TRIANGLES.flatMap(([a, b, c]) => (isTurned ? [a, c, b] : [a, b, c]));
    expect([...(await read(mirrors)).indices]).toEqual(expected);
  });

  it("is not welded more coarsely for a large joint that it does not use", async () => {
    const { rounding } = await read({ unused: 1e6, used: 1.1 });
    expect(rounding).toBeLessThan(1e-5);
  });
});
