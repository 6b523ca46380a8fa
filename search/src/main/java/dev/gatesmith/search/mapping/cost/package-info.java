/**
 * The cost models of LUTs, cells and cells under load, and the flow that runs resynthesis on them.
 * Start with {@link dev.gatesmith.search.mapping.cost.ResynthesisFlow}.
 */
package dev.gatesmith.search.mapping.cost;
