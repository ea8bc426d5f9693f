export { compare } from "./compare.js";
export { explore, pointAt, portalgonFile } from "./explore.js";
export { meshPatternFile } from "./mesh/pattern.js";
export { meshFile, meshModel, meshNet, meshShape } from "./mesh/shape.js";
export { meshTool } from "./mesh/tools.js";
export { flatCells, flatDetails, flatFile, unfoldedFile } from "./flat.js";
export { step } from "./steps.js";
export { thumbnails } from "./thumbnails.js";
export { engineWork, plainWork } from "./work.js";
