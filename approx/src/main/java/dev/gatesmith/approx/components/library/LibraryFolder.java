package dev.gatesmith.approx.components.library;

import dev.gatesmith.approx.components.Component;
import dev.gatesmith.approx.components.ComponentFiles;
import dev.gatesmith.approx.components.ComponentHeader;
import dev.gatesmith.approx.components.ComponentKind;
import dev.gatesmith.approx.components.export.ExportFormat;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A library on disk: {@code KIND/NAME.v} for each component, its exports beside it, and {@code
 * library.csv}. A Verilog file without an intact {@link ComponentHeader} is the user's, and is
 * never replaced or deleted.
 */
final class LibraryFolder {
  private static final String VERILOG = "v";

  private static final Comparator<ComponentHeader> ORDER =
      Comparator.comparing(ComponentHeader::kind)
          .thenComparing(ComponentHeader::area, Comparator.reverseOrder())
          .thenComparing(ComponentHeader::name);

  private final Path root;

  LibraryFolder(Path root) {
    this.root = root;
  }

  Path csv() {
    return root.resolve("library.csv");
  }

  Path fileOf(ComponentHeader header) {
    return fileOf(header, VERILOG);
  }

  /** Creates the folder, and refuses now what could not be written after the work. */
  void prepare(Set<ComponentKind> kinds) {
    AtomicFile.createFolder(root);
    AtomicFile.requireWritable(csv());
    kinds.stream().filter(kind -> Files.exists(folderOf(kind))).forEach(this::createFolder);
  }

  void createFolder(ComponentKind kind) {
    AtomicFile.createFolder(folderOf(kind));
  }

  /** The headers of all components, by kind and from the largest. A newer format is refused. */
  List<ComponentHeader> headers(Consumer<String> notes) {
    var headers = new ArrayList<ComponentHeader>();
    for (Path folder : entries(root)) {
      if (ComponentKind.named(String.valueOf(folder.getFileName())).isPresent()) {
        entries(folder).stream()
            .filter(file -> file.toString().endsWith("." + VERILOG) && Files.isRegularFile(file))
            .forEach(file -> headerOf(file, notes).ifPresent(headers::add));
      }
    }
    headers.sort(ORDER);
    return headers;
  }

  /** A stored component, with the figures of its header. */
  Component load(ComponentHeader header) {
    Path file = fileOf(header);
    boolean isGenerated = header.source().equals(ComponentHeader.GENERATED);
    return header.component(
        CircuitFiles.read(file).logic(), isGenerated ? Optional.empty() : Optional.of(file));
  }

  /** The names that a new component of this kind must avoid, in lower case. */
  Set<String> takenNames(ComponentKind kind) {
    var names = new HashSet<String>();
    for (Path file : entries(folderOf(kind))) {
      String name = String.valueOf(file.getFileName());
      names.add(name.replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT));
    }
    return names;
  }

  /** Writes the Verilog, once it has been read back and proved to be the graph. */
  void write(ComponentHeader header, Aig graph) {
    var module = new ByteArrayOutputStream();
    try {
      CircuitFiles.write(header.kind().design(header.name(), graph), Format.VERILOG, module);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] bytes =
        header.above(module.toString(StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8);
    Path file = fileOf(header);
    Aig again =
        CircuitFiles.read(new ByteArrayInputStream(bytes), file.toString(), ReadOptions.DEFAULT)
            .design()
            .logic();
    var proof = Equivalence.Options.withConflicts(Long.MAX_VALUE);
    if (!(Equivalence.check(graph, again, proof, Budget.unlimited()) instanceof Verdict.Proved)) {
      throw new IllegalStateException(file + " does not read back as its circuit");
    }
    AtomicFile.write(file, bytes);
  }

  /** Leaves an export that exists, since a name always stands for the same circuit. */
  void export(ComponentHeader header, Aig graph, ExportFormat format) {
    Path file = fileOf(header, format.extension());
    if (!Files.exists(file)) {
      AtomicFile.write(file, out -> format.write(header, graph, out));
    }
  }

  /** The Verilog goes last, so that a run that is killed leaves no export without its owner. */
  void delete(ComponentHeader header) {
    for (ExportFormat format : ExportFormat.values()) {
      delete(fileOf(header, format.extension()));
    }
    delete(fileOf(header));
  }

  /** Lists all kinds that are on disk now. */
  void writeCsv(String areaHeading) {
    String text = LibraryCsv.of(headers(note -> {}), areaHeading);
    AtomicFile.write(csv(), text.getBytes(StandardCharsets.UTF_8));
  }

  private Optional<ComponentHeader> headerOf(Path file, Consumer<String> notes) {
    Source source = Source.read(file, Limits.DEFAULT);
    int format = ComponentHeader.formatOf(source);
    if (format > ComponentHeader.FORMAT) {
      throw source.error(
          1,
          "this library has format %s, and this Gatesmith reads up to %s"
              .formatted(format, ComponentHeader.FORMAT));
    }
    Optional<ComponentHeader> header =
        ComponentHeader.of(source).filter(each -> fileOf(each).equals(file));
    if (header.isEmpty()) {
      String why = format == 0 ? "is not the library's own" : "was edited or moved";
      notes.accept(file + " " + why + ", so it is left alone and not listed; import it to list it");
    }
    return header;
  }

  private Path fileOf(ComponentHeader header, String extension) {
    return folderOf(header.kind()).resolve(header.name() + "." + extension);
  }

  private Path folderOf(ComponentKind kind) {
    return root.resolve(kind.toString());
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw BadInputException.in(file, "is no longer in the library, but cannot be deleted");
    }
  }

  private static List<Path> entries(Path folder) {
    return Files.isDirectory(folder) ? ComponentFiles.visibleEntries(folder) : List.of();
  }
}
