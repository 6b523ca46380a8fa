/**
 * XAIGER, in which Yosys's {@code abc9} pass hands over logic with boxes and takes back LUTs. It is
 * binary AIGER followed by the letter {@code c} and by sections, each a letter, a 32-bit big-endian
 * length and data. Start with {@link dev.gatesmith.formats.xaiger.Xaiger}.
 */
package dev.gatesmith.formats.xaiger;
