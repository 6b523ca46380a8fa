package dev.gatesmith.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What the static timer found in a netlist. Times are in picoseconds and loads in femtofarads. */
public interface TimingFigures {
  /** What surrounded the netlist, once options, constraint file and defaults were combined. */
  interface Conditions {
    /** The constraint file's name; empty if there was none. */
    String sdcFile();

    /** The period of each clock, by its name. */
    Map<String, Double> clocks();

    /** The cells that drive the inputs, each once. An empty name stands for an ideal driver. */
    List<String> drivers();

    /** On any output; 0 if there is none. */
    double leastOutputLoad();

    /** On any output; 0 if there is none. */
    double greatestOutputLoad();

    /** The model's name, or {@code none}. */
    String wireLoad();
  }

  /** A net on a path. */
  interface Stage {
    /** The cell that drives the net, or the input or latch at which the path starts. */
    String driver();

    /** The cell's pin by which the path enters; empty where the path starts. */
    String pin();

    /** Whether the net rises or falls on this path. */
    boolean rises();

    /** When the edge reaches the net's sinks. */
    double arrival();

    /** Pins and wire together. */
    double load();

    /** The transition time. */
    double slew();

    /** The net's sinks. */
    int fanout();
  }

  /** A net that exceeds a design rule of the library or of the constraints. */
  interface Violation {
    /** {@code max_capacitance}, {@code max_transition} or {@code max_fanout}. */
    String rule();

    /** The cell, input or latch that drives the net. */
    String driver();

    /** A load, a slew or a sum of fanout loads. */
    double value();

    /** The tightest limit on the net. */
    double limit();
  }

  /** What the figures assume. */
  Conditions conditions();

  /** Empty if no path has a required time. */
  OptionalDouble worstSlack();

  /**
   * The slack of each output and latch that a timed path reaches. If no path has a required time,
   * the netlist's delay stands in for one.
   */
  List<Double> slacks();

  /** The path with the least slack, from its start on; empty if no path is timed. */
  List<Stage> criticalPath();

  /** The farthest past its limit comes first. */
  List<Violation> violations();

  /** What was ignored in the constraint file, and what was assumed. */
  List<String> notes();
}
