/** The operators of Algorithm 1 in the MappingEvolve paper, and a simple ranking of cuts. */
package dev.gatesmith.mapper.operators.plain;
