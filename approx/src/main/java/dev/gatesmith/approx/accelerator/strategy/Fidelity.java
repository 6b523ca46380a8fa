package dev.gatesmith.approx.accelerator.strategy;

/** For each forest, the share of pairs of unseen designs that it puts in their true order. */
public record Fidelity(double quality, double cost) {}
