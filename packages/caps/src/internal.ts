export { untangleSource } from "./untangle.js";
