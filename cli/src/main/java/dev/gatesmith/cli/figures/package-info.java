/** What each command draws on the page of {@code --report}: one class a kind of result. */
package dev.gatesmith.cli.figures;
