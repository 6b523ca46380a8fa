/**
 * Training on datasets: cross-entropy, the policy gradient and self-improvement, in a job that can
 * be killed and resumed. Start with {@link dev.gatesmith.data.training.TrainingJob}.
 */
package dev.gatesmith.data.training;
