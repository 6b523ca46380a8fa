package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.Format;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.formats.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads components from files and folders: Gatesmith's libraries, or anyone's circuits.
 *
 * <pre>{@code
 * List<ComponentCircuit> circuits =
 *     ComponentFiles.read(List.of(Path.of("parts")), ReadOptions.DEFAULT, notes::add);
 * }</pre>
 *
 * <p>A file in a folder that is named for a kind must be of that kind. Any other file has the kind
 * that its ports and its function give it. Whatever is not a component is a {@link
 * BadInputException} with the file, line and cause.
 */
public final class ComponentFiles {
  private ComponentFiles() {}

  /** The components in these files, and at any depth in these folders. Nothing is measured. */
  public static List<ComponentCircuit> read(
      List<Path> paths, ReadOptions options, Consumer<String> notes) {
    return list(paths).stream().map(file -> read(file, options, notes)).toList();
  }

  public static ComponentCircuit read(Path file, ReadOptions options, Consumer<String> notes) {
    Source source = Source.read(file, options.limits());
    Reading reading = CircuitFiles.read(source, options);
    reading.notes().forEach(notes);
    Design design = reading.design();
    Function<String, BadInputException> refusal =
        cause -> source.error(FileHeader.lineOfModule(source, design.name()), cause);
    if (!design.latches().isEmpty()
        || !design.instances().isEmpty()
        || !design.properties().isEmpty()) {
      throw refusal.apply("a component is plain logic, without latches, black boxes or properties");
    }
    Optional<ComponentHeader> header = ComponentHeader.of(source);
    if (header.isPresent()) {
      return stored(file, design, header.get());
    }
    Optional<ComponentKind> filedUnder = kindOfFolder(file);
    Optional<ComponentKind> named = kindInName(source.stem()).or(() -> kindInName(design.name()));
    OperandPorts ports = OperandPorts.of(design, filedUnder.or(() -> named));
    Aig graph = ports.reorder(design.logic());
    var finder = new KindFinder(ports, graph, refusal);
    filedUnder.ifPresent(finder::require);
    ComponentKind kind = filedUnder.orElseGet(() -> finder.find(named));
    if (named.isPresent() && !named.get().equals(kind)) {
      notes.accept("%s: read as %s, though its name says %s".formatted(file, kind, named.get()));
    }
    return new ComponentCircuit(
        source.stem(),
        kind,
        graph,
        Optional.of(file),
        FileHeader.comments(source),
        Optional.empty());
  }

  /** A file of a library is taken at its word, since its checksum covers its header and logic. */
  private static ComponentCircuit stored(Path file, Design design, ComponentHeader header) {
    Optional<ComponentKind> other = kindOfFolder(file).filter(kind -> !kind.equals(header.kind()));
    if (other.isPresent()) {
      throw BadInputException.at(
          file,
          ComponentHeader.LINE_OF_KIND,
          "not of the kind %s, as its folder says, but of %s"
              .formatted(other.get(), header.kind()));
    }
    return header.component(design.logic(), Optional.of(file)).circuit();
  }

  /** Each path that is no folder, and the circuit files in each folder by name, none twice. */
  public static List<Path> list(List<Path> paths) {
    var files = new ArrayList<Path>();
    for (Path path : paths) {
      if (path.toString().isEmpty()) {
        throw new BadInputException("the name of a component's file or folder is empty");
      }
      if (!Files.isDirectory(path)) {
        files.add(path);
        continue;
      }
      int before = files.size();
      collect(path, new HashSet<>(), files);
      if (files.size() == before) {
        throw BadInputException.in(path, "no file in this folder has a circuit's extension");
      }
    }
    var seen = new HashSet<Path>();
    files.removeIf(file -> !seen.add(file.toAbsolutePath().normalize()));
    return files;
  }

  /** A folder's files and folders by name, without the hidden ones. */
  public static List<Path> visibleEntries(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (AccessDeniedException e) {
      throw BadInputException.in(folder, "no permission to list it");
    } catch (IOException | UncheckedIOException e) {
      throw BadInputException.in(folder, "cannot be listed: " + e.getMessage());
    }
  }

  /** Passes over a folder that a link leads to a second time. */
  private static void collect(Path folder, Set<Path> visited, List<Path> files) {
    try {
      if (!visited.add(folder.toRealPath())) {
        return;
      }
    } catch (IOException e) {
      throw BadInputException.in(folder, "cannot be listed: " + e.getMessage());
    }
    for (Path entry : visibleEntries(folder)) {
      if (Files.isDirectory(entry)) {
        collect(entry, visited, files);
      } else if (Format.ofFileName(entry.toString()).filter(Format::isReadable).isPresent()) {
        files.add(entry);
      }
    }
  }

  /** The kind that a file must have because its folder is named for it. */
  public static Optional<ComponentKind> kindOfFolder(Path file) {
    return Optional.ofNullable(file.toAbsolutePath().normalize().getParent())
        .map(Path::getFileName)
        .flatMap(folder -> ComponentKind.named(folder.toString()));
  }

  /** The kind that starts a name like {@code mul8u_1JFF}. */
  private static Optional<ComponentKind> kindInName(String name) {
    return ComponentKind.named(name.replaceFirst("(?s)[^a-z0-9].*", ""));
  }
}
