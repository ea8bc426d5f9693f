export { compare } from "./compare.js";
export { explore, portalgonFile, route } from "./explore.js";
export { step } from "./steps.js";
export { thumbnails } from "./thumbnails.js";
export { engineWork, plainWork } from "./work.js";
