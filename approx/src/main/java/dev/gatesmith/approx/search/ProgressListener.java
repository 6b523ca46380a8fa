package dev.gatesmith.approx.search;

/** Is told the least cost so far, from any thread. */
public interface ProgressListener {
  void progressed(double cost, double shareDone);
}
