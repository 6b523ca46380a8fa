/**
 * The data that an accelerator is judged on. {@code PictureReader} and {@code DataTable} read the
 * user's files, and {@code Workload} feeds them to a design's inputs, holds a part out, and draws
 * the {@code Samples} that a search simulates.
 */
package dev.gatesmith.approx.accelerator.data;
