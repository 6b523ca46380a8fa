/**
 * Rewrites arithmetic at the word level, after the paper "ASPEN": an e-graph holds the forms, and a
 * mapper's figures steer the extraction. Start with {@link dev.gatesmith.datapath.DatapathSearch}.
 */
package dev.gatesmith.datapath;
