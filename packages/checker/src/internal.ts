export { Refutation } from "./certificate.js";
export { Replay } from "./replay.js";
