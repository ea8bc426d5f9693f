import { inject } from "vitest";
import { launchChromium } from "./chromium.js";
import { launchFirefox } from "./firefox.js";

/** Each project of `vitest.config.ts` names its browser. */
export const isChromium = inject("browser") === "chromium";
export const launch = isChromium ? launchChromium : launchFirefox;
