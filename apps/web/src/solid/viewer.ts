import type { Theme } from "@portalgon/draw";
import { colorOf, type Place, type SolidCurves } from "@portalgon/draw/internal";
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
import type { Explained } from "../ui/legend.js";
import type { Viewer } from "../ui/panel.js";
import { currentTheme, onThemeChange } from "../ui/theme.js";
import type { Solid } from "../worker/explore.js";
import { type Part, partsOf, skinOf, wireOf } from "./objects.js";

const RADIANS_PER_PIXEL = 0.008;
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 2000];
const WIRE = { kind: "line", ink: "muted", width: 1 } as const;

/** How a mesh is looked at. Panels share one, so that they turn together. */
class Pose {
  readonly turn = new Quaternion();
  /** The point at the centre of the picture. */
  readonly centre = new Vector3();
  zoom = 1;
  readonly listeners: (() => void)[] = [];

  reset(): void {
    this.turn.setFromEuler(new Euler(-0.7, 0.5, 0, "YXZ"));
    this.centre.set(0, 0, 0);
    this.zoom = 1;
    this.changed();
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }
}

/** A mesh in space with curves on it. It is painted only when something changes. */
export class SolidViewer implements Viewer {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera(-1, 1, 1, -1, 0, 8);
  /** What is in the scene, by the data it was made from. */
  private parts = new Map<object, Part[]>();
  private solid?: Solid;
  private wire?: SolidCurves;
  private theme?: Theme;
  private frame = 0;

  constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly stage: HTMLElement,
    private readonly pose: Pose,
    private readonly onPick: (place: Place) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    const lamp = new DirectionalLight("white", 1.6);
    lamp.position.set(-0.4, 0.6, 1);
    this.scene.add(new AmbientLight("white", 1.65), this.camera.add(lamp, lamp.target));
    pose.listeners.push(() => this.schedule());
    new ResizeObserver(() => this.schedule()).observe(stage);
    onThemeChange(() => this.solid && this.show(this.solid));
  }

  /** Returns what the legend should say. */
  show(solid: Solid): Explained[] {
    const { mesh, wireframe } = solid;
    const before = this.solid?.mesh.positions;
    if (
      before?.length !== mesh.positions.length ||
      before.some((x, i) => x !== mesh.positions[i])
    ) {
      this.wire = undefined;
      this.pose.reset();
    }
    const legend = [{ style: WIRE, text: "edge of the mesh" }];
    const rest = { style: WIRE, ends: new Float32Array(), legend, notes: [] };
    const wire = wireframe ? [(this.wire ??= { ...rest, segments: wireOf(mesh) })] : [];
    const curves = [...wire, ...solid.curves];

    const theme = currentTheme();
    const old = this.parts;
    const kept = (key: object): Part[] | undefined =>
      theme === this.theme ? old.get(key) : undefined;
    this.parts = new Map<object, Part[]>([
      [mesh, kept(mesh) ?? [skinOf(mesh, theme)]],
      ...curves.map((c) => [c, kept(c) ?? partsOf(c, theme)] as const),
    ]);
    const wanted = [...this.parts.values()].flat();
    for (const part of [...old.values()].flat().filter((part) => !wanted.includes(part))) {
      this.scene.remove(part);
      part.geometry.dispose();
      part.material.dispose();
    }
    this.scene.add(...wanted);
    [this.solid, this.theme] = [solid, theme];
    this.schedule();
    return curves;
  }

  /** The size of a pixel. The mesh lies in the unit ball. */
  private pixel(): number {
    return 2.05 / this.pose.zoom / Math.min(this.stage.clientWidth, this.stage.clientHeight);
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
      for (const part of [...this.parts.values()].flat()) part.fit?.(this.pixel());
      renderer.setClearColor(colorOf("paper", this.theme));
      renderer.render(this.scene, this.camera);
    });
  }

  move(dx: number, dy: number, slide?: boolean): void {
    if (slide) return this.shift(-dx, -dy, this.pixel());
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
    this.pose.reset();
  }

  pick(x: number, y: number): void {
    if (!this.solid) return;
    this.aim();
    const { clientWidth, clientHeight } = this.stage;
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / clientWidth, (-2 * y) / clientHeight), this.camera);
    const hit = ray.intersectObjects(this.parts.get(this.solid.mesh)!).at(0);
    if (!hit?.barycoord) return;
    const weights = hit.barycoord.toArray().map((weight) => Math.max(0, weight));
    this.onPick({ triangle: hit.faceIndex!, weights });
  }
}

/** A viewer for each stage, all turning together; null where the browser has no WebGL. */
export function solidViewers(
  stages: readonly HTMLElement[],
  onPick: (place: Place) => void,
): SolidViewer[] | null {
  const pose = new Pose();
  const viewers: SolidViewer[] = [];
  for (const stage of stages) {
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true });
    if (!context) return null;
    viewers.push(new SolidViewer(canvas, context, stage, pose, onPick));
  }
  return viewers;
}
