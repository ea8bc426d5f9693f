import { colorOf, type Theme } from "@portalgon/draw";
import {
  AmbientLight,
  DirectionalLight,
  Euler,
  OrthographicCamera,
  Quaternion,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import type { Viewer } from "../ui/panel.js";
import { currentTheme, onThemeChange } from "../ui/theme.js";
import type { Hit, Solid } from "../worker/mesh/solid.js";
import { ghostOf, linesOf, markOf, type Part, patchOf, skinOf } from "./objects.js";
import { Pose } from "./pose.js";
import { LINES } from "./styles.js";

const RADIANS_PER_PIXEL = 0.008;
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 2000];

export interface Picking {
  readonly onPick: (hit: Hit) => void;
  /** Whether a drag that starts on the mesh picks as it goes. */
  readonly isDragged: () => boolean;
}

/** A mesh in space with curves on it. It is painted only when something changes. */
export class SolidViewer implements Viewer {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera(-1, 1, 1, -1, 0, 8);
  /** What is in the scene, by the data it was made from. */
  private parts = new Map<object, Part>();
  private solid?: Solid;
  private theme?: Theme;
  private frame = 0;

  constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly stage: HTMLElement,
    private readonly pose: Pose,
    private readonly picking?: Picking,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    const lamp = new DirectionalLight("white", 1.6);
    lamp.position.set(-0.4, 0.6, 1);
    this.scene.add(new AmbientLight("white", 1.65), this.camera.add(lamp, lamp.target));
    pose.listeners.push(() => this.schedule());
    new ResizeObserver(() => this.schedule()).observe(stage);
    onThemeChange(() => this.solid && this.show(this.solid));
  }

  /** What is the same object as before is not built again. */
  show(solid: Solid): void {
    const { skin, colors, lines, patch, marks } = solid;
    const theme = currentTheme();
    const old = this.parts;
    this.parts = new Map();
    const add = (key: object, build: () => Part): void =>
      void this.parts.set(key, (theme === this.theme && old.get(key)) || build());
    add(colors ?? skin, () => skinOf(skin, colors, theme));
    for (const own of lines.filter(({ segments }) => segments.length > 0)) {
      add(own, () => linesOf(own, theme));
      if (LINES[own.kind].showsThrough) add(own.segments, () => ghostOf(own, theme));
    }
    for (const mark of marks) add(mark, () => markOf(mark, theme));
    if (patch) add(patch, () => patchOf(patch));
    for (const [key, part] of old) {
      if (this.parts.get(key) === part) continue;
      this.scene.remove(part);
      part.geometry.dispose();
      part.material.dispose();
    }
    this.scene.add(...this.parts.values());
    [this.solid, this.theme] = [solid, theme];
    this.schedule();
  }

  private pixel(): number {
    return this.pose.pixel(this.stage.clientWidth, this.stage.clientHeight);
  }

  private aim(): void {
    const { camera, pose, stage } = this;
    camera.left = -(camera.right = (stage.clientWidth * this.pixel()) / 2);
    camera.bottom = -(camera.top = (stage.clientHeight * this.pixel()) / 2);
    camera.quaternion.copy(pose.turn);
    camera.position.set(0, 0, 4).applyQuaternion(pose.turn).add(pose.centre);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  private schedule(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const { renderer, canvas, stage } = this;
      if (!canvas.isConnected || !this.theme) return;
      const size = [stage.clientWidth, stage.clientHeight, devicePixelRatio] as const;
      const [width, height] = [size[0], size[1]].map((n) => Math.floor(n * devicePixelRatio));
      if (canvas.width !== width || canvas.height !== height)
        renderer.setDrawingBufferSize(...size);
      this.aim();
      for (const part of this.parts.values()) part.fit?.(this.pixel());
      renderer.setClearColor(colorOf("paper", this.theme));
      renderer.render(this.scene, this.camera);
    });
  }

  move(dx: number, dy: number, slide?: boolean): void {
    if (slide || this.pose.isFlat) return this.shift(-dx, -dy, this.pixel());
    const rate = -RADIANS_PER_PIXEL / Math.sqrt(this.pose.zoom);
    this.pose.turn
      .multiply(new Quaternion().setFromEuler(new Euler(dy * rate, dx * rate, 0)))
      .normalize();
    this.pose.changed();
  }

  /** Keeps the point under (x, y) in place. */
  zoom(factor: number, x: number, y: number): void {
    const { pose } = this;
    const before = this.pixel();
    pose.zoom = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, pose.zoom * factor));
    this.shift(x, y, before - this.pixel());
  }

  private shift(x: number, y: number, unit: number): void {
    const { pose } = this;
    const shift = new Vector3(x, -y, 0).multiplyScalar(unit);
    pose.centre.add(shift.applyQuaternion(pose.turn)).clampLength(0, 1);
    pose.changed();
  }

  reset(): void {
    if (this.solid) this.pose.reset(this.solid.skin.corners);
  }

  private hitAt(x: number, y: number): Hit | undefined {
    if (!this.solid) return undefined;
    const { skin, colors } = this.solid;
    this.aim();
    const { clientWidth, clientHeight } = this.stage;
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / clientWidth, (-2 * y) / clientHeight), this.camera);
    const hit = ray.intersectObject(this.parts.get(colors ?? skin)!).at(0);
    if (!hit) return undefined;
    const face = skin.faces?.[hit.faceIndex!] ?? hit.faceIndex!;
    const right = new Vector3(1, 0, 0).applyQuaternion(this.pose.turn).toArray();
    const up = new Vector3(0, 1, 0).applyQuaternion(this.pose.turn).toArray();
    return { face, position: hit.point.toArray(), right, up };
  }

  grabs(x: number, y: number): boolean {
    return this.picking?.isDragged() === true && this.hitAt(x, y) !== undefined;
  }

  pick(x: number, y: number): void {
    const hit = this.hitAt(x, y);
    if (hit) this.picking?.onPick(hit);
  }
}

/**
 * A viewer for each stage, all moving together; null where the browser has no WebGL.
 * Without `picking`, they are for a flat pattern.
 */
export function solidViewers(
  stages: readonly HTMLElement[],
  picking?: Picking,
): SolidViewer[] | null {
  const pose = new Pose(!picking);
  const viewers: SolidViewer[] = [];
  for (const stage of stages) {
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true });
    if (!context) return null;
    viewers.push(new SolidViewer(canvas, context, stage, pose, picking));
  }
  return viewers;
}
