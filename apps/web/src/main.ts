import { fromAddress } from "./address.js";
import { Router } from "./router.js";
import { type ViewName, VIEWS } from "./state.js";
import { Store } from "./store.js";
import { button, el } from "./ui/dom.js";
import { GalleryDialog } from "./ui/gallery-dialog.js";
import { Picker } from "./ui/picker.js";
import { themeButton } from "./ui/theme.js";
import { listenToUploads } from "./ui/uploads.js";
import { CompareView } from "./views/compare.js";
import { ExploreView } from "./views/explore.js";
import { FlatView } from "./views/flat/flat.js";
import { MeshView } from "./views/mesh/view.js";
import { StepsView } from "./views/steps.js";
import type { Page, View } from "./views/view.js";

const TITLES = {
  explore: "Polygons",
  mesh: "Meshes",
  flat: "Flat surfaces",
  steps: "The algorithm",
  compare: "Compare",
};

const store = new Store(await fromAddress(location.search));
const router = new Router(store);
const gallery = new GalleryDialog();
const pickers = [
  new Picker("Surface", store.state.first, gallery, (first) => store.update({ first })),
  new Picker("Against", store.state.second, gallery, (second) => store.update({ second })),
];
const page: Page = {
  store,
  found: (choice, isMesh) => {
    router.found(choice, isMesh);
    showChoices();
  },
  blame: (refusal) =>
    pickers.forEach((p, i) => p.showError(i === refusal?.culprit ? refusal.message : undefined)),
};
const views: Record<ViewName, View> = {
  explore: new ExploreView(page),
  mesh: new MeshView(page),
  flat: new FlatView(page),
  steps: new StepsView(page),
  compare: new CompareView(page),
};
const tabs = VIEWS.map((view) => button(TITLES[view], () => router.open(view)));
const slot = el("div");
let current: View | undefined;

function showChoices(): void {
  const { first, second } = store.state;
  [first, second].forEach((choice, i) => pickers[i].show(choice, router.isMesh(choice)));
}

function refresh(): void {
  if (router.redirect()) return;
  const { view } = store.state;
  if (current !== views[view]) {
    current?.leave();
    current = views[view];
    slot.replaceChildren(current.element);
    page.blame();
  }
  tabs.forEach((tab, i) => (tab.ariaCurrent = VIEWS[i] === view ? "page" : null));
  showChoices();
  pickers[1].element.hidden = view !== "compare";
  document.body.dataset.view = view;
  current.refresh();
}

pickers[1].element.dataset.side = "second";
listenToUploads((data, target) =>
  pickers[target.closest("[data-side=second]") ? 1 : 0].receive(data),
);
document
  .querySelector("header")!
  .append(el("nav", { "aria-label": "Views" }, ...tabs), themeButton());
const choosers = el("div", { class: "pickers" }, ...pickers.map(({ element }) => element));
document.querySelector("main")!.append(choosers, slot, gallery.element);
store.subscribe((isShown) => isShown || refresh());
refresh();
