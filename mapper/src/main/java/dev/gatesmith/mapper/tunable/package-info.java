/**
 * TCONMAP: mapping a design with parameters to tunable LUTs and tunable connections, after "Mapping
 * Logic to Reconfigurable FPGA Routing". {@link dev.gatesmith.mapper.tunable.TunableLutMapper}
 * makes the LUTs, {@link dev.gatesmith.mapper.tunable.ConnectionMapper} turns what it can of them
 * into routing, and {@link dev.gatesmith.mapper.tunable.TunableProof} proves the result.
 */
package dev.gatesmith.mapper.tunable;
