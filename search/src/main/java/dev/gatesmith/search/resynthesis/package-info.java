/**
 * Restructures a circuit against its mapped cost. Start with {@link
 * dev.gatesmith.search.resynthesis.Resynthesis}. A target plugs in as a {@link
 * dev.gatesmith.search.resynthesis.CostModel}, and an engine as a {@link
 * dev.gatesmith.search.resynthesis.StructureSource} or a {@link
 * dev.gatesmith.search.resynthesis.WindowProposer}.
 */
package dev.gatesmith.search.resynthesis;
