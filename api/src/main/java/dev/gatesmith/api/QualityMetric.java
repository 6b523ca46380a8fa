package dev.gatesmith.api;

/** A measure of quality, which is better when higher. The peak is 2^width - 1 of a word. */
public enum QualityMetric {
  /** Peak signal-to-noise ratio, in decibels: 10 log10(peak^2 / MSE), over all samples together. */
  PSNR,
  /**
   * Structural similarity, with Gaussian windows of 11 by 11 pixels: the mean over the pictures.
   */
  SSIM
}
