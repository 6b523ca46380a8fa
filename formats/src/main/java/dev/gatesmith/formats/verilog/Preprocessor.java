package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Expands the directives of a design's Verilog files, and remembers where each line came from. */
final class Preprocessor {
  private static final Set<String> IGNORED =
      Set.of("celldefine", "endcelldefine", "nounconnected_drive", "end_keywords");
  private static final Set<String> IGNORED_WITH_THEIR_LINE =
      Set.of("timescale", "line", "pragma", "begin_keywords", "default_decay_time");

  /** Macros may add this many times the size of the files, which no real design comes near. */
  private static final int MAX_GROWTH = 64;

  private static final int MAX_INCLUDES = 10_000;

  private final Source source;

  private final Map<String, Macro> macros = new HashMap<>();
  private final Deque<Branch> branches = new ArrayDeque<>();
  private final TreeMap<Integer, Origin> origins = new TreeMap<>();
  private final TreeMap<Integer, Boolean> declarationsRequired = new TreeMap<>();
  private final Set<String> countedFiles = new HashSet<>();
  private final Source located;
  private StringBuilder out = new StringBuilder();
  private long allowance = 1 << 20;
  private int includes;
  private int line = 1;

  /** The state of an {@code `ifdef}: within the branch that is taken, before it, or after it. */
  private enum Branch {
    TAKEN,
    WAITING,
    DONE
  }

  /**
   * A run of output lines that come from {@code file}, where their numbers are {@code shift} lower.
   */
  private record Origin(String file, int shift) {}

  /** The files without directives, the input last, and the lines on which nets must be declared. */
  record Result(List<Source> files, IntPredicate requiresDeclarations) {
    /** The input. It can place the lines of the other files too. */
    Source source() {
      return files.get(files.size() - 1);
    }
  }

  private Preprocessor(Source source) {
    this.source = source;
    located = source.rewritten(new byte[0], this::place);
    macros.put("SYNTHESIS", new Macro(List.of(), List.of("1")));
  }

  /** The module files go first, so that the input can use their macros. */
  static Result run(Source source, List<Source> moduleFiles) {
    if (moduleFiles.isEmpty() && !hasDirectives(source.bytes())) {
      return new Result(List.of(source), line -> false);
    }
    var pass = new Preprocessor(source);
    var files = new ArrayList<Source>();
    moduleFiles.forEach(file -> files.add(pass.process(file)));
    files.add(pass.process(source));
    return new Result(
        files,
        line -> Objects.requireNonNull(pass.declarationsRequired.floorEntry(line)).getValue());
  }

  /** The lines of the result are numbered on from those of the file before. */
  private Source process(Source file) {
    int firstLine = line;
    declarationsRequired.put(line, false);
    scanFile(file, 0);
    if (!branches.isEmpty()) {
      throw error("the file is cut short: an `ifdef has no `endif");
    }
    byte[] text = out.toString().getBytes(StandardCharsets.ISO_8859_1);
    out = new StringBuilder();
    line++;
    return source.rewritten(text, firstLine, this::place);
  }

  private static boolean hasDirectives(byte[] text) {
    for (byte c : text) {
      if (c == '`') {
        return true;
      }
    }
    return false;
  }

  private String place(int outputLine) {
    Origin origin = originOf(outputLine);
    return origin.file() + ":" + (outputLine - origin.shift());
  }

  private Origin originOf(int outputLine) {
    return Objects.requireNonNull(origins.floorEntry(outputLine)).getValue();
  }

  private BadInputException error(String cause) {
    return located.error(line, cause);
  }

  private void scanFile(Source file, int depth) {
    origins.put(line, new Origin(file.name(), line - 1));
    if (countedFiles.add(file.name())) {
      allowance += (long) MAX_GROWTH * file.bytes().length;
    }
    spend(file.bytes().length);
    scan(new String(file.bytes(), StandardCharsets.ISO_8859_1), file, depth);
  }

  private void scan(String text, Source file, int depth) {
    located.requireWithin(depth, source.limits().nesting(), "nested macros and includes", line);
    var in = new Cursor(text);
    while (!in.atEnd()) {
      if (in.accept("`")) {
        directive(in, file, depth);
      } else {
        emit(in.piece());
      }
    }
  }

  private void emit(String piece) {
    boolean active = isActive();
    for (int i = 0; i < piece.length(); i++) {
      if (piece.charAt(i) == '\n') {
        newLine();
      } else if (active) {
        out.append(piece.charAt(i));
      }
    }
  }

  private void newLine() {
    out.append('\n');
    line++;
  }

  private boolean isActive() {
    return branches.isEmpty() || branches.peek() == Branch.TAKEN;
  }

  private void directive(Cursor in, Source file, int depth) {
    String name = in.name();
    switch (name) {
      case "ifdef", "ifndef" -> {
        boolean holds = macros.containsKey(macroName(in)) == name.equals("ifdef");
        branches.push(!isActive() ? Branch.DONE : holds ? Branch.TAKEN : Branch.WAITING);
      }
      case "elsif", "else", "endif" -> {
        if (branches.isEmpty()) {
          throw error("`" + name + " has no `ifdef");
        }
        boolean holds = !name.equals("elsif") || macros.containsKey(macroName(in));
        boolean waiting = branches.pop() == Branch.WAITING;
        if (!name.equals("endif")) {
          branches.push(!waiting ? Branch.DONE : holds ? Branch.TAKEN : Branch.WAITING);
        }
      }
      default -> {
        if (isActive()) {
          carryOut(name, in, file, depth);
        }
      }
    }
  }

  private void carryOut(String name, Cursor in, Source file, int depth) {
    switch (name) {
      case "define" -> macros.put(macroName(in), Macro.read(in, this::newLine));
      case "undef" -> macros.remove(macroName(in));
      case "include" -> include(in, file, depth);
      case "default_nettype" -> declarationsRequired.put(line, in.name().equals("none"));
      case "resetall" -> declarationsRequired.put(line, false);
      default -> {
        if (IGNORED_WITH_THEIR_LINE.contains(name)) {
          skipArguments(in, name.equals("timescale"));
        } else if (!IGNORED.contains(name) && !name.startsWith("delay_mode_")) {
          expand(name, in, file, depth);
        }
      }
    }
  }

  /** Code may follow a time scale on its line, after the second unit. */
  private void skipArguments(Cursor in, boolean timeScale) {
    int units = 0;
    while (!in.atEnd() && in.peek() != '\n' && units < 2) {
      String piece = in.piece();
      units += timeScale && piece.endsWith("s") ? 1 : 0;
      piece.chars().filter(c -> c == '\n').forEach(c -> newLine());
    }
  }

  private String macroName(Cursor in) {
    String name = in.name();
    if (name.isEmpty()) {
      throw error("expected the name of a macro");
    }
    return name;
  }

  private void expand(String name, Cursor in, Source file, int depth) {
    Macro macro = macros.get(name);
    if (macro == null) {
      throw error("unknown directive or macro " + Source.quote("`" + name));
    }
    List<String> arguments = List.of();
    if (!macro.parameters().isEmpty()) {
      in.skipSpaces();
      arguments = Macro.arguments(in, this::newLine).orElse(List.of());
    }
    if (arguments.size() != macro.parameters().size()) {
      throw error(
          "macro " + Source.quote(name) + " takes " + macro.parameters().size() + " arguments");
    }
    List<String> pieces = macro.expand(arguments);
    spend(1 + pieces.stream().mapToLong(piece -> piece.length() + 1L).sum());
    scan(String.join("", pieces), file, depth + 1);
  }

  private void include(Cursor in, Source file, int depth) {
    in.skipSpaces();
    String quoted = in.piece();
    if (quoted.length() < 3 || !quoted.startsWith("\"") || !quoted.endsWith("\"")) {
      throw error("expected a file's name in quotes after `include");
    }
    byte[] bytes = quoted.getBytes(StandardCharsets.ISO_8859_1);
    String name = source.rewritten(bytes, this::place).text(1, bytes.length - 1);
    located.requireWithin(++includes, MAX_INCLUDES, "included files", line);
    Path path =
        file.sibling(name)
            .orElseThrow(
                () ->
                    error(
                        "cannot find the included file "
                            + Source.quote(name)
                            + " beside this one"));
    int resume = line - originOf(line).shift();
    newLine();
    scanFile(Source.read(path, source.limits()), depth + 1);
    newLine();
    origins.put(line, new Origin(file.name(), line - resume));
  }

  private void spend(long characters) {
    allowance -= characters;
    long room = Math.min(source.limits().bytes(), Runtime.getRuntime().maxMemory() / 6);
    if (allowance < 0 || out.length() + characters > room) {
      throw error("macros and includes expand the text past its limit");
    }
  }
}
