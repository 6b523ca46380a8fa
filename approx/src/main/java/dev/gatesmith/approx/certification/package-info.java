/**
 * Decides whether a circuit is within its bounds. {@link
 * dev.gatesmith.approx.certification.Validator} predicts that during the search, and {@link
 * dev.gatesmith.approx.certification.Certifier} establishes it for the result.
 */
package dev.gatesmith.approx.certification;
