/**
 * The method of "SubXPAT": replaces a small window by sums of products that SAT finds within a
 * worst-case bound. Start with {@link dev.gatesmith.approx.template.TemplateRewriter}.
 */
package dev.gatesmith.approx.template;
