import { userInfo } from "node:os";
import { firefox } from "playwright-core";
import { installed } from "./installed.js";

/** Firefox's own traffic, beyond what Playwright turns off. The tests need no name looked up. */
const OFFLINE = {
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
};

/** Scrollbars take no room, as in headless Chromium, and WebGL runs on any renderer. */
const DISPLAY = { "ui.useOverlayScrollbars": 1, "webgl.force-enabled": true };

const VARIABLES = {
  // As root, Firefox refuses a home that another user owns, as in a container of GitHub Actions.
  HOME: userInfo().homedir,
  // WebGL from Mesa's software renderer, which then needs no display.
  EGL_PLATFORM: "surfaceless",
  LIBGL_ALWAYS_SOFTWARE: "1",
  MOZ_WEBGL_FORCE_EGL: "1",
  // Without this, a release of Firefox ignores `services.settings.server`.
  MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
};

/**
 * A stock Firefox, driven by WebDriver BiDi. playwright-core is held at 1.64, since later ones open
 * every page with `emulation.setMediaFeaturesOverride`, which Firefox 153 lacks.
 */
export const launchFirefox = (options = {}) =>
  firefox.launch({
    ...options,
    channel: "moz-firefox",
    executablePath: installed("FIREFOX", "firefox-esr", "firefox"),
    firefoxUserPrefs: { ...OFFLINE, ...DISPLAY },
    env: { ...process.env, ...VARIABLES },
  });
