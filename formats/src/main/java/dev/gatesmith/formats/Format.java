package dev.gatesmith.formats;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The file formats. */
public enum Format {
  AIGER("binary AIGER", "aig", "aiger"),
  ASCII_AIGER("ASCII AIGER", "aag"),
  BLIF("BLIF", "blif", "eblif"),
  VERILOG("Verilog", "v", "verilog", "sv", "vg"),
  BENCH("BENCH", "bench"),
  PLA("PLA", "pla"),
  TRUTH("a truth table", "truth"),
  DOT("DOT", "dot", "gv"),
  GRAPHML("GraphML", "graphml"),
  EQN("EQN", "eqn"),
  BRISTOL("Bristol Fashion", "bristol");

  private static final String GZIP = ".gz";

  private final String title;
  private final String extension;
  private final String aliases;

  Format(String title, String extension, String... aliases) {
    this.title = title;
    this.extension = extension;
    this.aliases = String.join(" ", aliases);
  }

  /** The format with this extension or name, such as {@code v} or {@code verilog}, in any case. */
  public static Optional<Format> named(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(f -> f.extension.equals(word) || List.of(f.aliases.split(" ")).contains(word))
        .filter(f -> !word.isEmpty())
        .findFirst();
  }

  /** The format that a file's extension names, looking past a final {@code .gz}. */
  public static Optional<Format> ofFileName(String fileName) {
    String name =
        isGzipName(fileName) ? fileName.substring(0, fileName.length() - GZIP.length()) : fileName;
    int dot = name.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : named(name.substring(dot + 1));
  }

  /** Whether a file of this name should be written through gzip. */
  public static boolean isGzipName(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  /** The usual extension, without its dot. */
  public String extension() {
    return extension;
  }

  /** The format's name within a sentence. */
  public String title() {
    return title;
  }

  /** Whether its files are XOR-AND graphs, whose users count the ANDs. */
  public boolean isXorAnd() {
    return this == EQN || this == BRISTOL;
  }

  /** DOT and GraphML are only written. */
  public boolean isReadable() {
    return this != DOT && this != GRAPHML;
  }
}
