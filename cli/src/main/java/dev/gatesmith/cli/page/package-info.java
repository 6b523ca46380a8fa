/**
 * The page that {@code --report} writes. A command describes its result as {@link
 * dev.gatesmith.cli.page.Figure}s, which are plain data, and {@link dev.gatesmith.cli.page.Page}
 * puts them through one template. No text of a user's or a model's reaches the page unescaped.
 */
package dev.gatesmith.cli.page;
