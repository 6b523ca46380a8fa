package dev.gatesmith.cli.abc;

import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.LibraryOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the library last read, since Yosys names it again for each module of a design. */
final class Libraries {
  private List<?> key = List.of();
  private @Nullable Library last;

  Library read(List<Path> files, List<String> dontUse) {
    List<Long> times = files.stream().map(file -> file.toFile().lastModified()).toList();
    List<?> wanted = List.of(List.copyOf(files), times, List.copyOf(dontUse));
    if (last == null || !wanted.equals(key)) {
      last = Gatesmith.readLibrary(files, LibraryOptions.defaults().withDontUse(dontUse));
      key = wanted;
    }
    return last;
  }
}
