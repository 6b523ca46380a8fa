/**
 * Word-level rewrite rules as data: their syntax, their proofs, and the prompts that ask a language
 * model for more. Start with {@link dev.gatesmith.datapath.rules.RuleBook}.
 */
package dev.gatesmith.datapath.rules;
