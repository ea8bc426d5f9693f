import type { Exact, ExactPortalgon, Side } from "@portalgon/surface";
import type { Cylinder } from "../cylinders/cylinders.js";

// The width of a vector v is the cross product of the direction, as it was given, with v.

/** A saddle connection in the direction of the flow. */
export interface FlowConnection {
  readonly vector: readonly [x: Exact, y: Exact];
  /** The input's vertices; `null` for the midpoint of a folded side. */
  readonly from: number | null;
  readonly to: number | null;
}

export interface FlowCylinder extends Cylinder {
  /** The `connections` on its right rim and on its left rim, in the order of the flow. */
  readonly bottom: readonly number[];
  readonly top: readonly number[];
  /** How far `top` starts ahead of `bottom`, over the circumference: at least 0 and below 1. */
  readonly twist: Exact;
}

/**
 * A first-return map. Segments across the flow are laid end to end, each from its right end. The
 * width of a vector is the cross product of the direction, as it was given, with it.
 */
export interface IntervalExchange {
  /** The segments, as sides of polygons. Each side runs from the left of the flow to its right. */
  readonly transversals: readonly Side[];
  /** The widths of the intervals, in order, and how far each is moved. */
  readonly lengths: readonly Exact[];
  readonly translations: readonly Exact[];
  /** The place of each interval among the images, from 0. */
  readonly permutation: readonly number[];
}

/**
 * The Sah–Arnoux–Fathi invariant, Σ length ∧ translation over the rationals, as a sum of terms c · a ∧ b.
 * The a and b are from one basis, so it is zero exactly if there are no terms.
 */
export type SafInvariant = readonly (readonly [c: Exact, a: Exact, b: Exact])[];

/** Why no saddle connection in the direction of the flow runs through a component. */
export type MinimalityCertificate =
  | {
      /**
       * The form φ that is linear over the rationals and takes `basis` to `values` has φ(u)·v > φ(v)·u
       * for the widths u, v of successive sides of each triangle that has no side along the flow.
       */
      readonly kind: "boshernitzan";
      readonly basis: readonly Exact[];
      readonly values: readonly Exact[];
    }
  | {
      /**
       * Collapse the sides along the flow, and flip all the widest edges in each round. After
       * `preperiod` rounds, `period` more give the same triangles with their widths times `ratio`.
       */
      readonly kind: "self-similar";
      readonly preperiod: number;
      readonly period: number;
      readonly ratio: Exact;
    };

/** A part of the surface that the flow never leaves. */
export interface FlowComponent {
  readonly area: number;
  readonly exact: { readonly area: Exact };
  /** The `connections` that bound it. */
  readonly boundary: readonly number[];
  /** Its triangles, cut open along those. */
  readonly surface: ExactPortalgon;
  /** To sides of `surface`; `null` on a half-translation surface. */
  readonly intervalExchange: IntervalExchange | null;
  readonly saf: SafInvariant;
}

/** A component in which every infinite leaf is dense. */
export interface MinimalComponent extends FlowComponent {
  readonly certificate: MinimalityCertificate;
}

/** The straight-line flow in one direction. */
export interface Flow {
  /** Shortest first. */
  readonly cylinders: readonly FlowCylinder[];
  /** Smallest first. */
  readonly minimalComponents: readonly MinimalComponent[];
  /** What was left when the budget ended. Each may hold several components of either kind. */
  readonly undecidedComponents: readonly FlowComponent[];
  /** Shortest first. If nothing is undecided, there are no others in this direction. */
  readonly connections: readonly FlowConnection[];
  /** To the sides of the cells of `flatDelaunay`; `null` on a half-translation surface. */
  readonly intervalExchange: IntervalExchange | null;
  readonly saf: SafInvariant;
  readonly area: number;
  readonly undecidedArea: number;
  readonly exact: { readonly area: Exact; readonly undecidedArea: Exact };
  readonly budget: number;
}
