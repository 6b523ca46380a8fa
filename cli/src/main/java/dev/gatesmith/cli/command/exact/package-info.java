/** {@code optimize} and {@code generate}, which make circuits smaller and share their report. */
package dev.gatesmith.cli.command.exact;
