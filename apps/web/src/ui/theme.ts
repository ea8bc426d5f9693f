import type { Theme } from "@portalgon/draw";
import { button } from "./dom.js";

const KEY = "portalgon-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const listeners: (() => void)[] = [];

/** Storage throws where the user has turned it off; the choice then lasts only for the visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

let chosen = withStorage((storage) => storage.getItem(KEY));

export function currentTheme(): Theme {
  if (chosen === "light" || chosen === "dark") return chosen;
  return system.matches ? "dark" : "light";
}

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** The page follows the system until this button is used. */
export function themeButton(): HTMLButtonElement {
  const apply = (): void => {
    document.documentElement.dataset.theme = currentTheme();
    for (const listener of listeners) listener();
  };
  const toggle = (): void => {
    const theme = (chosen = currentTheme() === "dark" ? "light" : "dark");
    withStorage((storage) => storage.setItem(KEY, theme));
    apply();
  };
  system.addEventListener("change", apply);
  apply();
  return button("◐", toggle, "Switch between light and dark");
}
