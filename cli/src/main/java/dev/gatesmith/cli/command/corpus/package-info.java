/** The command {@code corpus}, which makes datasets of recipes for machine learning. */
package dev.gatesmith.cli.command.corpus;
