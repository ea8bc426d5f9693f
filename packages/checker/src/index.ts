export type { Certificate, TwistMove } from "./certificate.js";
export type { Bounds } from "./measures.js";
export { type NoProof, type Proof, type ProvedAngle, verify } from "./verify.js";
