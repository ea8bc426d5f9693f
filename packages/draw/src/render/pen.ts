/** The part of a canvas context that builds a path. */
export interface Outline {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

export interface Paint {
  /** What is being drawn. */
  readonly name: string;
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
}

export interface Type {
  readonly size: number;
  readonly color: string;
  /** Otherwise the text starts at its point. Either way its middle is at the point's height. */
  readonly centred?: boolean;
  readonly bold?: boolean;
  /** A colour to outline the letters in, which keeps them legible over lines. */
  readonly halo?: string;
}

/** What SVG and canvas have in common. Coordinates are pixels, y down. */
export interface Pen {
  /** Draws the shapes from 0 up to `count`, each of which `trace` outlines. */
  shapes(paint: Paint, count: number, trace: (outline: Outline, shape: number) => void): void;
  text(text: string, x: number, y: number, type: Type): void;
}

export const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";
export const HALO_WIDTH = 3;

/** On the wide side, since the reader's font is not known. */
export function textWidth(text: string, size: number): number {
  return 0.58 * size * text.length;
}
