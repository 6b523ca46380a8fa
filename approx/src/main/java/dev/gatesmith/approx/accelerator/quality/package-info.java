/**
 * How good an approximate accelerator is on some samples: PSNR, SSIM and the error metrics. Start
 * with {@code QualityMeter}.
 */
package dev.gatesmith.approx.accelerator.quality;
