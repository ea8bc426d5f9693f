import { Box3, Euler, Quaternion, Vector2, Vector3 } from "three";

/** The mesh leaves this much of a panel free. */
const MARGIN = 1.08;

/** How a mesh is looked at. Panels share one, so that they turn together. */
export class Pose {
  readonly turn = new Quaternion();
  /** The point at the centre of the picture. */
  readonly centre = new Vector3();
  zoom = 1;
  readonly listeners: (() => void)[] = [];
  /** The width and height of the mesh as it is first seen. */
  private readonly extent = new Vector2(2, 2);

  /** A flat pattern is seen from above, and never turns. */
  constructor(readonly isFlat: boolean) {}

  /** Turns to the first view, and fits these points to the panel. */
  reset(points: Float32Array): void {
    if (!this.isFlat) this.turn.setFromEuler(new Euler(-0.7, 0.5, 0, "YXZ"));
    const [back, box, point] = [this.turn.clone().invert(), new Box3(), new Vector3()];
    for (let i = 0; i < points.length; i += 3) {
      box.expandByPoint(point.fromArray(points, i).applyQuaternion(back));
    }
    box.getCenter(this.centre).applyQuaternion(this.turn);
    this.extent.copy(box.getSize(point));
    this.zoom = 1;
    this.changed();
  }

  /** The size of a pixel in a panel of this size. */
  pixel(width: number, height: number): number {
    return (MARGIN / this.zoom) * Math.max(this.extent.x / width, this.extent.y / height);
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }
}
