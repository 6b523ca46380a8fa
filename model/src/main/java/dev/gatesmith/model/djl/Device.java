package dev.gatesmith.model.djl;

/** Where PyTorch computes. */
public enum Device {
  /** A GPU if the engine has one. */
  AUTO,
  CPU,
  GPU
}
