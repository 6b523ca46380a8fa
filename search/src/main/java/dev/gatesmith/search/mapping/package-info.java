/**
 * The settings of a mapping, and mapping with fixed delays and a proof. Start with {@link
 * dev.gatesmith.search.mapping.MappingFlow}. The sub-packages map to LUTs ({@code lut}) and under
 * load ({@code timed}), build structures to map ({@code structure}), and give resynthesis its
 * targets ({@code cost}).
 */
package dev.gatesmith.search.mapping;
