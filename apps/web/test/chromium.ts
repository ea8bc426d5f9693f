import { chromium } from "playwright-core";
import { installed } from "./installed.js";

const FLAGS = ["--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

export const launchChromium = (options = {}) =>
  chromium.launch({ ...options, executablePath: installed("CHROMIUM", "chromium"), args: FLAGS });
