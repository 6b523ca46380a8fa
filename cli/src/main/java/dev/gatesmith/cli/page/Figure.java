package dev.gatesmith.cli.page;

import java.io.Serializable;

/** A part of a page. It can travel back from a cluster's executor. */
public sealed interface Figure extends Serializable permits Chart, Table, Listing, Pictures {
  String title();
}
