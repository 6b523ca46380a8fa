/**
 * Fits a model to a team's own designs in one job: windows, labels, training, and a trial on
 * designs held out. Start with {@link dev.gatesmith.data.finetune.FinetuneJob}.
 */
package dev.gatesmith.data.finetune;
