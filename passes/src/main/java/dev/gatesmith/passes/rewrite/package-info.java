/**
 * Cut rewriting with precomputed structures for the NPN classes of four inputs. Start with {@link
 * dev.gatesmith.passes.rewrite.Rewrite}.
 */
package dev.gatesmith.passes.rewrite;
