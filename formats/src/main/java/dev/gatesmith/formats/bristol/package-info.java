/**
 * Bristol Fashion, the circuit format of multi-party computation. Start reading at {@link
 * dev.gatesmith.formats.bristol.BristolReader}.
 */
package dev.gatesmith.formats.bristol;
