import type { Theme } from "@portalgon/draw";
import { CanvasTexture, RepeatWrapping, SRGBColorSpace, type Texture } from "three";
import { el } from "../ui/dom.js";

const SQUARES = 16;
const PIXELS = 64;
/** The lightness of the two kinds of square, in per cent. */
const LIGHTNESS = { light: [97, 68], dark: [22, 44] };

const textures: Partial<Record<Theme, Texture>> = {};

/** A checker whose squares are 1 wide. Its hue drifts, which helps to find a place on the pattern. */
export function checkerTexture(theme: Theme): Texture {
  if (textures[theme]) return textures[theme];
  const canvas = el("canvas", { width: SQUARES * PIXELS, height: SQUARES * PIXELS });
  const pen = canvas.getContext("2d")!;
  for (let i = 0; i < SQUARES; i++) {
    for (let j = 0; j < SQUARES; j++) {
      const [u, v] = [i, j].map((n) => Math.sin((2 * Math.PI * n) / SQUARES));
      pen.fillStyle = `hsl(${190 + 45 * u + 20 * v} 42% ${LIGHTNESS[theme][(i + j) % 2]}%)`;
      pen.fillRect(i * PIXELS, j * PIXELS, PIXELS, PIXELS);
    }
  }
  const texture = new CanvasTexture(canvas);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.repeat.setScalar(1 / SQUARES);
  texture.anisotropy = 4;
  texture.colorSpace = SRGBColorSpace;
  return (textures[theme] = texture);
}
