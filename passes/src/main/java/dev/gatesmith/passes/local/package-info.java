/**
 * What the local passes share. A {@link dev.gatesmith.passes.local.Traversal} visits the gates in
 * topological order, and a {@link dev.gatesmith.passes.local.ReplacementBuilder} weighs each
 * proposed replacement against the gate's maximum fanout-free cone (MFFC) and keeps the best.
 */
package dev.gatesmith.passes.local;
