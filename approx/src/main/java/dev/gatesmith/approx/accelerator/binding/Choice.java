package dev.gatesmith.approx.accelerator.binding;

/**
 * A component for one operator, with its errors on the operands that the data gives that operator.
 *
 * @param wmed the mean distance, which is thus weighted by the operands' distribution
 * @param rms the root of the mean squared distance
 * @param bias the mean of the approximate result less the exact one
 * @param weight an estimate of its gates, and of those that its live bits keep in its neighbours
 */
public record Choice(Form form, double wmed, double rms, double bias, int weight) {}
