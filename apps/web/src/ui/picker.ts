import { exhibit, EXHIBITS, MOST_WINDING } from "../gallery.js";
import { type Choice, keyOf, titleOf, type Upload } from "../state.js";
import { button, checkbox, el } from "./dom.js";
import type { GalleryDialog } from "./gallery-dialog.js";
import { EXTENSIONS, PASTED, uploadOfFiles, uploadOfText } from "./uploads.js";

const OWN = "own";
const MESH_NAME = /\.(obj|off|ply|stl|gltf|glb)(\.gz)?$/i;
const EXAMPLE = `A portalgon, an origami, a libflatsurf surface, or a mesh as OBJ, OFF, PLY, STL or glTF text. For example:
{ "polygons": [[[0,0], [2,0], [5,1], [3,1]]], "gluings": [[[0,0],[0,2]], [[0,1],[0,3]]] }`;

/** Chooses a surface: from the gallery with its winding, from a file, or from pasted text. */
export class Picker {
  readonly element: HTMLElement;
  private readonly select = el("select");
  private readonly own = el("option", { value: OWN });
  private readonly slider = el("input", { type: "range", min: 0, max: MOST_WINDING, step: 1 });
  private readonly amount = el("span", { class: "amount" });
  private readonly about = el("p", { class: "about" });
  private readonly error = el("p", { class: "error", role: "alert" });
  private readonly text = el("textarea", { rows: 6, spellcheck: "false", placeholder: EXAMPLE });
  private readonly editor = el("div", { class: "editor", hidden: "" });
  private readonly weld = checkbox("Weld seams", true, (isOn) =>
    this.onChange({ ...this.choice, keepsSeams: !isOn }),
  );
  /** The latest upload, which stays in the list while the gallery is looked at. */
  private ownChoice?: Choice;
  /** Counts what was handed in, so that a slow file does not replace a later one. */
  private turn = 0;
  private readonly pasteButton = button("Paste text", () => this.toggleEditor());

  constructor(
    label: string,
    private choice: Choice,
    gallery: GalleryDialog,
    private readonly onChange: (choice: Choice) => void,
  ) {
    const { select, slider, text } = this;
    const group = (name: string, isMesh: boolean): HTMLElement => {
      const members = EXHIBITS.filter((entry) => entry.isMesh === isMesh);
      const options = members.map((entry) => el("option", { value: entry.name }, entry.title));
      return el("optgroup", { label: name }, ...options);
    };
    select.append(group("Glued polygons", false), group("Meshes", true));
    const choose = (name: string): void => onChange({ name, winding: this.choice.winding });
    select.addEventListener("change", () =>
      select.value === OWN ? onChange(this.ownChoice!) : choose(select.value),
    );
    slider.addEventListener("input", () => onChange({ ...this.choice, winding: +slider.value }));
    slider.setAttribute("aria-label", "Winding");

    const accept = [...EXTENSIONS, ".bin", ".txt"].join(",");
    const file = el("input", { type: "file", accept, multiple: "", hidden: "" });
    file.addEventListener("change", () => {
      void this.receiveFiles([...file.files!]);
      file.value = "";
    });
    const solve = (): void => this.receiveText(text.value);
    text.setAttribute("aria-label", "Text of a surface");
    text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) solve();
    });
    this.editor.append(text, button("Solve", solve));
    this.pasteButton.ariaExpanded = "false";

    const row = el(
      "div",
      { class: "row" },
      el("label", { class: "surface" }, el("span", {}, label), select),
      el("label", { class: "winding" }, el("span", {}, "Winding"), slider, this.amount),
      this.weld,
      el(
        "div",
        { class: "sources" },
        button("Gallery", () => gallery.open(choose)),
        button("Open file", () => file.click()),
        this.pasteButton,
      ),
    );
    const attributes = { class: "picker", role: "group", "aria-label": label };
    this.element = el("div", attributes, row, this.about, this.editor, this.error, file);
    this.show(choice);
  }

  /** Until an upload has been read, its name says whether it holds a mesh. */
  show(choice: Choice, holdsMesh: boolean = MESH_NAME.test(titleOf(choice))): void {
    if (keyOf(choice) !== keyOf(this.choice)) this.showError();
    this.choice = choice;
    const { name, winding, upload } = choice;
    const { description, isMesh } = exhibit(name)!;
    if (upload) {
      this.ownChoice = choice;
      this.own.textContent = upload.name;
      this.select.prepend(this.own);
    }
    this.weld.hidden = !upload || !holdsMesh;
    this.weld.querySelector("input")!.checked = !choice.keepsSeams;
    this.select.value = upload ? OWN : name;
    this.slider.disabled = isMesh || upload !== undefined;
    this.slider.value = String(winding);
    this.slider.ariaValueText = `10 to the power ${winding}`;
    this.amount.replaceChildren("10", el("sup", {}, String(winding)));
    this.about.textContent = upload
      ? "Your own surface. Drop or paste another anywhere on the page."
      : `${description}.${isMesh ? "" : " Winding changes the polygons, never the surface."}`;
  }

  /** Without a message, clears the last. */
  showError(message?: string): void {
    this.error.textContent = message ? `${titleOf(this.choice)}: ${message}` : "";
    this.text.ariaInvalid = String(!!message && this.choice.upload?.name === PASTED);
  }

  receive(data: DataTransfer): void {
    const text = data.getData("text/plain");
    if (data.files.length > 0) void this.receiveFiles([...data.files]);
    else if (text.trim() !== "") this.receiveText(text);
  }

  private receiveText(text: string): void {
    this.turn++;
    this.text.value = text;
    this.showEditor(true);
    // The next paste then replaces this one.
    if (document.activeElement === this.text) this.text.select();
    this.take(uploadOfText(text));
  }

  private async receiveFiles(files: readonly File[]): Promise<void> {
    if (files.length === 0) return;
    const turn = ++this.turn;
    const upload = await uploadOfFiles(files);
    if (turn === this.turn) this.take(upload);
  }

  private take(upload: Upload): void {
    this.onChange({ ...this.choice, upload, keepsSeams: false });
  }

  private showEditor(isOpen: boolean): void {
    this.editor.hidden = !isOpen;
    this.pasteButton.ariaExpanded = String(isOpen);
  }

  private toggleEditor(): void {
    this.showEditor(Boolean(this.editor.hidden));
    if (this.editor.hidden) return;
    this.text.focus();
    this.text.select();
  }
}
