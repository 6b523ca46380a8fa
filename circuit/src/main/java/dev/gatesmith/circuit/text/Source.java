package dev.gatesmith.circuit.text;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** The content of one input file, unpacked and decoded, with the notes made while reading it. */
public final class Source {
  private static final int QUOTED_LENGTH = 200;
  private static final int LISTED_ITEMS = 12;

  /** The memory that a net or gate takes while it is read, with room for arrays to grow. */
  private static final int BYTES_PER_NODE = 64;

  /** A port also has a name, in several lists and sets. */
  private static final int NODES_PER_PORT = 8;

  private final String name;
  private final Optional<Path> file;
  private final byte[] bytes;
  private final Limits limits;
  private final long nodesInMemory = Runtime.getRuntime().maxMemory() / BYTES_PER_NODE;
  private final IntFunction<String> places;
  private final int firstLine;
  private final Set<String> notes;

  private Source(String name, Optional<Path> file, byte[] content, Limits limits) {
    this.name = name;
    this.file = file;
    this.limits = limits;
    bytes = isBinaryAiger(content) ? content : Encodings.normalize(content);
    places = line -> name + ":" + line;
    firstLine = 1;
    notes = new LinkedHashSet<>();
  }

  private Source(Source original, byte[] bytes, int firstLine, IntFunction<String> places) {
    this.firstLine = firstLine;
    this.bytes = bytes;
    this.places = places;
    name = original.name;
    file = original.file;
    limits = original.limits;
    notes = original.notes;
  }

  public static Source read(Path file, Limits limits) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw BadInputException.in(name, "is a folder, not a file");
    }
    try {
      return new Source(name, Optional.of(file), new Decompressor(name, limits).read(file), limits);
    } catch (NoSuchFileException e) {
      throw BadInputException.in(name, "no such file");
    } catch (AccessDeniedException e) {
      throw BadInputException.in(name, "no permission to read it");
    } catch (IOException e) {
      throw BadInputException.in(name, "cannot be read: " + e.getMessage());
    }
  }

  /** Reads a stream to its end and leaves it open; messages call it {@code name}. */
  public static Source read(InputStream in, String name, Limits limits) {
    try {
      return new Source(name, Optional.empty(), new Decompressor(name, limits).read(in), limits);
    } catch (IOException e) {
      throw BadInputException.in(name, "cannot be read: " + e.getMessage());
    }
  }

  /** This source with other text, each line of which {@code origins} traces to a file and line. */
  public Source rewritten(byte[] text, IntFunction<String> origins) {
    return rewritten(text, 1, origins);
  }

  /**
   * The same, with lines that count from {@code first}. The files of one design are numbered
   * consecutively, so that a line number alone identifies the file.
   */
  public Source rewritten(byte[] text, int first, IntFunction<String> origins) {
    return new Source(this, text, first, origins);
  }

  /** The number of the text's first line. */
  public int firstLine() {
    return firstLine;
  }

  /** Empty for a stream. */
  public Optional<Path> file() {
    return file;
  }

  /** The regular file that a path names, relative to this one's folder. A stream has none. */
  public Optional<Path> sibling(String path) {
    try {
      return file.map(own -> own.resolveSibling(path)).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  public boolean isBlank() {
    for (byte c : bytes) {
      if (!Character.isWhitespace(c)) {
        return false;
      }
    }
    return true;
  }

  public String name() {
    return name;
  }

  /** The file's name without its folder and extensions. */
  public String stem() {
    String base = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    int dot = base.indexOf('.');
    String stem = dot < 0 ? base : base.substring(0, dot);
    return stem.isEmpty() || stem.equals("-") || stem.startsWith("<") ? "top" : stem;
  }

  /** The content, not a copy of it. Text is UTF-8 or Latin-1. */
  public byte[] bytes() {
    return bytes;
  }

  public Limits limits() {
    return limits;
  }

  public String text(int from, int to) {
    return Encodings.decode(bytes, from, to);
  }

  public BadInputException error(int line, String cause) {
    return BadInputException.in(place(line), cause);
  }

  /** A line as messages show it: {@code file:line}. */
  public String place(int line) {
    return places.apply(line);
  }

  /** Refuses more nets and gates than the limit allows or the heap can hold. */
  public void requireNodes(long count, int line) {
    requireWithin(count, limits.nodes(), "nets and gates", line);
    requireRoom(count, nodesInMemory, "nets and gates", line);
  }

  /** Refuses a count past its limit; {@code what} is a plural, like "inputs". */
  public void requireWithin(long count, int limit, String what, int line) {
    if (count > limit) {
      throw error(line, count + " " + what + " are more than the limit of " + limit);
    }
  }

  /** Refuses more ports of a kind than the limit allows, or than the heap can hold names for. */
  public void requirePorts(long count, String what, int line) {
    requireWithin(count, limits.ports(), what, line);
    requireRoom(count, nodesInMemory / NODES_PER_PORT, what, line);
  }

  /** Records something that the user should know, once. */
  public void note(String note) {
    notes.add(name + ": " + note);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * Text from a file as a message shows it: quoted, cut short, with invisible characters escaped.
   */
  public static String quote(String text) {
    var shown = new StringBuilder("'");
    text.codePoints()
        .limit(QUOTED_LENGTH)
        .forEach(
            c ->
                shown.append(
                    isInvisible(c)
                        ? String.format(Locale.ROOT, "<U+%04X>", c)
                        : Character.toString(c == '\t' ? ' ' : c)));
    return shown.append(text.length() > QUOTED_LENGTH ? "...'" : "'").toString();
  }

  /** Joins the first few of a list, and says how many more there are. */
  public static String abridge(List<String> items, String separator) {
    int shown = Math.min(items.size(), LISTED_ITEMS);
    String rest = shown < items.size() ? " and " + (items.size() - shown) + " more" : "";
    return String.join(separator, items.subList(0, shown)) + rest;
  }

  private void requireRoom(long count, long room, String what, int line) {
    if (count > room) {
      throw error(
          line,
          count
              + " "
              + what
              + " are more than the limit of "
              + room
              + " for this Java heap; raise -Xmx");
    }
  }

  private static boolean isInvisible(int c) {
    return c != ' '
        && c != '\t'
        && (Character.isISOControl(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT);
  }

  private static boolean isBinaryAiger(byte[] bytes) {
    return bytes.length > 3 && bytes[0] == 'a' && bytes[1] == 'i' && bytes[2] == 'g';
  }
}
