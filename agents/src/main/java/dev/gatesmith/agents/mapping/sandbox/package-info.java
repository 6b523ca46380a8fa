/**
 * Compiles, checks and runs untrusted operators in a child JVM. Start with {@link
 * dev.gatesmith.agents.mapping.sandbox.Sandbox}.
 */
package dev.gatesmith.agents.mapping.sandbox;
