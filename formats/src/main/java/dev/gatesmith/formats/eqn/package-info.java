/**
 * EQN, the equation format of ABC, Cingulata and Lobster. Start reading at {@link
 * dev.gatesmith.formats.eqn.EqnReader}.
 */
package dev.gatesmith.formats.eqn;
