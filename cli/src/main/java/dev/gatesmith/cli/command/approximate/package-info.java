/** {@code approx}, which trades error for size, and {@code error}, which measures it. */
package dev.gatesmith.cli.command.approximate;
