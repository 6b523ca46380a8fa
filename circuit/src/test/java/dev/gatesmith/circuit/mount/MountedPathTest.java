package dev.gatesmith.circuit.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class MountedPathTest {
  private final Mount mount = new Mount(null);

  /** An executor finds a file by the name that the driver's own paths give it. */
  @Property(seed = "1", tries = 300)
  void namesAreSpelledAsTheJdkSpellsThem(
      @ForAll @Chars({'a', '.', '/'}) @StringLength(min = 1, max = 7) String first,
      @ForAll @Chars({'a', '.', '/'}) @StringLength(min = 1, max = 4) String second) {
    assertThat(relatives(mount.getPath(first), second))
        .isEqualTo(relatives(Path.of(first), second));
  }

  @Test
  void aUriKeepsItsHost() {
    Path file = mount.getPath("hdfs://head:8020//designs/a.v");

    assertThat(file.resolveSibling("b.vh")).hasToString("hdfs://head:8020/designs/b.vh");
    assertThat(file.resolveSibling("/all/b.vh")).hasToString("hdfs://head:8020/all/b.vh");
    assertThat(file.getParent().getParent()).hasToString("hdfs://head:8020/");
    assertThat(mount.getPath("hdfs://head").resolve("a")).hasToString("hdfs://head/a");
    assertThat(mount.getPath("file:///a/")).hasToString("file:///a");
  }

  private static String relatives(Path path, String other) {
    return Arrays.asList(
            path,
            path.getParent(),
            path.getFileName(),
            path.resolve(other),
            path.resolveSibling(other),
            path.startsWith(other),
            path.endsWith(other))
        .toString();
  }
}
