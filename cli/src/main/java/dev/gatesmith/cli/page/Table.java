package dev.gatesmith.cli.page;

import java.util.List;

/** Rows of text under headings. */
public record Table(String title, List<String> headings, List<List<String>> rows)
    implements Figure {}
