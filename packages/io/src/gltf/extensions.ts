import { PortalgonError } from "@portalgon/geometry";
import type { Entry } from "./file.js";

export const DRACO = "KHR_draco_mesh_compression";
export const MESHOPT = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
export const INSTANCING = "EXT_mesh_gpu_instancing";
export const VISIBILITY = "KHR_node_visibility";
const READ = [DRACO, ...MESHOPT, INSTANCING, VISIBILITY, "KHR_mesh_quantization"];

/** Words in the names of extensions about looks, behaviour or metadata. */
const NO_GEOMETRY =
  /_(materials?|textures?|lights?|xmp|animation|techniques?|blend|audio|physics|interactivity|node_(hovera|selecta)bility|features|metadata|outline|RTC)(_|$)/;
/** The lists whose entries say nothing about positions or faces. */
const LOOKS = ["materials", "textures", "images", "samplers", "cameras", "animations"];

/** Whether an object within `value` carries the extension. */
function carries(value: unknown, name: string): boolean {
  for (const stack = [value]; stack.length > 0;) {
    const item = stack.pop();
    if (typeof item !== "object" || item === null) continue;
    if (Object.hasOwn(Object((item as { extensions?: unknown }).extensions), name)) return true;
    for (const part of Object.values(item)) stack.push(part);
  }
  return false;
}

/** An extension that is not known is harmless if only materials and the like carry it. */
function isHarmless(root: Entry, name: string): boolean {
  if (READ.includes(name) || NO_GEOMETRY.test(name)) return true;
  const carriers = root.keys().filter((key) => carries(root.get(key), name));
  return carriers.length > 0 && carriers.every((key) => LOOKS.includes(key));
}

/** Refuses a file that needs an extension which may change its geometry and is not read. */
export function checkExtensions(root: Entry): void {
  for (const name of new Set(root.list("extensionsRequired"))) {
    if (typeof name !== "string") throw root.fault("extensionsRequired", "expected names");
    if (isHarmless(root, name)) continue;
    const cause = `the extension ${name.slice(0, 60)} is not read; export the model without it`;
    throw new PortalgonError("unsupported", cause, "extensionsRequired");
  }
}
