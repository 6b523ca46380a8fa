/** {@code dataset}, {@code train} and {@code finetune}, which run the jobs of the data module. */
package dev.gatesmith.cli.command.training;
