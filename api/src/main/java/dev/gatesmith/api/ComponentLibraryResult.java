package dev.gatesmith.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a call did to a library of components. */
public interface ComponentLibraryResult {
  /** One adder, subtractor or multiplier. */
  interface Component {
    /** That of its module, its C function and its files. */
    String name();

    /** {@code generated}, or the name of the file that it was imported from. */
    String source();

    Path file();

    int gateCount();

    int depth();

    /** In cells or LUTs, mapped for area alone; otherwise in gates. */
    double area();

    /** Of the same netlist: in the cells' unit, or in levels of LUTs or gates. */
    double delay();

    /** Every metric. A worst case that is not settled has a proved upper limit. */
    Map<ErrorMetric, ErrorFigure> figures();
  }

  /** The components of one kind. */
  interface Kind {
    /** Like {@code mul8u}. */
    String name();

    /** Those of this call, and of the earlier calls that made the library. */
    List<ErrorMetric> metrics();

    /** All that the library now holds, from the largest. */
    List<Component> components();

    /** The imported circuits that were beaten or thinned out, each with its own file. */
    List<Component> dropped();

    /** How many of the components are new. */
    int addedCount();

    /** How many components the library had, and has no more. */
    int removedCount();
  }

  /** The kinds that the call worked on. */
  List<Kind> kinds();

  /** The names of the kinds that a cancellation kept it from starting. */
  List<String> skippedKinds();

  /** The table of the whole library. */
  Path csv();

  /** What the user should be told. */
  List<String> notes();
}
