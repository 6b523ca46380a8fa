/** AIGER 1.9, binary and ASCII. Start with {@link dev.gatesmith.formats.aiger.AigerReader}. */
package dev.gatesmith.formats.aiger;
