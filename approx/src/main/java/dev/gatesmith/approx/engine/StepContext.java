package dev.gatesmith.approx.engine;

import dev.gatesmith.approx.estimation.ErrorSensitivity;
import dev.gatesmith.approx.network.LocalChange;
import dev.gatesmith.approx.network.Network;
import java.util.SplittableRandom;

/** What an engine reads in one annealing step, and the change that it fills in. */
public record StepContext(
    Network network,
    ErrorSensitivity sensitivity,
    AcceptanceThreshold threshold,
    LocalChange change,
    SplittableRandom random) {}
