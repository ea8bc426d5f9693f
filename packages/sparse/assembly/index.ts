export * from "../src/kernel/index";
export { doubles, ints, reset } from "../src/kernel/memory";
