import { shelve } from "../shelf.js";
import type { Upload } from "../state.js";

export const EXTENSIONS = [".json", ".obj", ".off", ".ply", ".stl", ".gltf", ".glb", ".gz"];
export const PASTED = "pasted text";

export function uploadOfText(text: string, name: string = PASTED): Upload {
  return shelve({ name, contents: new Blob([text]), siblings: [] });
}

/** A browser refuses to read a file again once it has changed on disk. */
async function copyOf(file: File): Promise<File> {
  return new File([await file.arrayBuffer()], file.name);
}

/** The first file of a known kind, with the rest as its siblings, as a glTF model may need. */
export async function uploadOfFiles(files: readonly File[]): Promise<Upload> {
  const isKnown = ({ name }: File): boolean =>
    EXTENSIONS.some((e) => name.toLowerCase().endsWith(e));
  const file = files.find(isKnown) ?? files[0];
  const { name } = file;
  try {
    const others = files.filter((other) => other !== file);
    const [contents, ...siblings] = await Promise.all([file, ...others].map(copyOf));
    return shelve({ name, contents, siblings });
  } catch {
    const fault = "the browser cannot read it; it may be a folder, or too large";
    return shelve({ name, contents: new Blob(), siblings: [], fault });
  }
}

/** What a drop or a paste carries: files, or text. */
export type Receiver = (data: DataTransfer, target: Element) => void;

/** Whether text goes into a box as an edit. What replaces a surface's whole text is a new surface. */
function isEdited(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return target.type === "text";
  if (!(target instanceof HTMLTextAreaElement)) return false;
  return target.selectionEnd - target.selectionStart < target.value.length;
}

/** Drops and pastes anywhere on the page, except for edits in its text boxes. */
export function listenToUploads(receive: Receiver): void {
  const highlight = (on: boolean): void => void document.body.classList.toggle("dropping", on);
  const isTyped = ({ target }: Event, data: DataTransfer): boolean =>
    isEdited(target) && !data.types.includes("Files");
  const take = (event: Event, data: DataTransfer | null): void => {
    highlight(false);
    if (!data || isTyped(event, data)) return;
    event.preventDefault();
    receive(data, event.target instanceof Element ? event.target : document.body);
  };
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer || isTyped(event, event.dataTransfer)) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", ({ relatedTarget }) => highlight(relatedTarget !== null));
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}

/** The start of the names of downloads. */
export function stemOf(name: string): string {
  return name
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .toLowerCase();
}
