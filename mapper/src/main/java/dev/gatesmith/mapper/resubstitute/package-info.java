/**
 * Area recovery on a mapped LUT network, by resubstitution with don't-cares. Start with {@link
 * dev.gatesmith.mapper.resubstitute.LutResubstitution}.
 */
package dev.gatesmith.mapper.resubstitute;
