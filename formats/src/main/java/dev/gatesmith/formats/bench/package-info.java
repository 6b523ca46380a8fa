/**
 * The BENCH format of the ISCAS circuits, with ABC's additions. Start with {@link
 * dev.gatesmith.formats.bench.BenchReader}.
 */
package dev.gatesmith.formats.bench;
