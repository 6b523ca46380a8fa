/** SAT sweeping (fraiging) as a pass. See {@link dev.gatesmith.passes.sweep.Sweep}. */
package dev.gatesmith.passes.sweep;
