/** The command that rewrites arithmetic at the word level. */
package dev.gatesmith.cli.command.datapath;
