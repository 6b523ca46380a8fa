package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The bash launchers as a package holds them, with a script in place of Java. */
@Tag("external")
@Timeout(120)
class LauncherScriptTest {
  /** Prints the arguments of a command's JVM, and logs each dump of the class-data archive. */
  private static final String JAVA =
      """
      #!/usr/bin/env bash
      case $* in
        -version) echo 'openjdk version "17"' ;;
        -Xshare:dump*) echo dump >>dumps; echo classes >"${3#*=}" ;;
        *cli.Main*) printf '%s\\n' ${PYTORCH_VERSION:-} "$@"; printf %s "${LAST_WORDS:-}" >&2 ;;
      esac
      """;

  /** The lock counts its polls, so without the pauses between them its minutes pass at once. */
  private static final String NO_PAUSES =
      "sleep() { [[ $1 == 1 ]] && command sleep 1; $EACH_POLL; }; export -f sleep; ";

  private static final String ARCHIVE = "-XX:SharedArchiveFile";

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("jdk/bin")).resolve("java"), JAVA);
    bash(
        """
        chmod +x jdk/bin/java; mkdir bin; cp "$ROOT"/gatesmith "$ROOT"/gatesmith-abc bin
        cp -R "$ROOT/dist/launcher" lib; touch -t 202001010000 lib/gatesmith.jar jdk/bin/java
        """);
  }

  @Test
  void theJvmOptionsDependOnTheCommandAlone() {
    bash("head -c 2000000 /dev/zero >large.aig");
    String map = jvmOptionsOf("bin/gatesmith map a.aig");
    String optimize = jvmOptionsOf("bin/gatesmith optimize a.aig --effort fast -o new.aig");

    assertThat(map).contains("/jvm.options\n", "/jvm/map.options\n", ARCHIVE);
    assertThat(jvmOptionsOf("bin/gatesmith map a.aig --effort MAX")).isEqualTo(map);
    assertThat(jvmOptionsOf("bin/gatesmith map a.aig --effort max")).isEqualTo(map);
    assertThat(jvmOptionsOf("bin/gatesmith optimize a.aig --effort fast -o large.aig"))
        .isEqualTo(optimize);
    assertThat(jvmOptionsOf("GATESMITH_EFFORT=MAX bin/gatesmith-abc"))
        .isEqualTo(map.replace("/map.", "/abc."));
  }

  @Test
  void aLastLineOfStandardErrorNeedsNoNewline() {
    assertThat(bash("LAST_WORDS=unfinished bin/gatesmith generate a.v 2>&1 >/dev/null"))
        .isEqualTo("unfinished");
  }

  @Test
  void aFileSystemWithoutSymbolicLinksGetsItsArchiveOnce() {
    String twice = "ln() { return 1; }; export -f ln; bin/gatesmith cec; bin/gatesmith cec";

    assertThat(bash(twice)).contains(ARCHIVE);
    assertThat(folder.resolve("dumps")).hasContent("dump");
  }

  @Test
  void aLockThatCannotBeMadeCostsOnlyTheArchive() {
    String noLock = "mkdir() { [[ $1 == -p ]] && command mkdir \"$@\"; }; export -f mkdir; ";

    assertThat(bash(NO_PAUSES + noLock + "bin/gatesmith cec"))
        .contains("cli.Main")
        .doesNotContain(ARCHIVE);
  }

  /** The owner's process id means nothing here, since it is on another host. */
  @Test
  void aLiveLockIsKeptUpToATimeLimitAndAnAbandonedOneIsBroken() {
    String locked =
        """
        export LOCK=$(echo cache/gatesmith/*)/lock
        rm -f "${LOCK%/*}/classes.jsa"; mkdir -p "$LOCK"
        beat() { echo "elsewhere 99999999 $((++beats_so_far))" >"$LOCK/heartbeat"; }; export -f beat
        """;
    bash("bin/gatesmith cec");

    assertThat(
            bash(locked + NO_PAUSES + "EACH_POLL=beat bin/gatesmith cec; cat \"$LOCK/heartbeat\""))
        .contains("cli.Main", "elsewhere")
        .doesNotContain(ARCHIVE);
    assertThat(bash(locked + NO_PAUSES + "bin/gatesmith cec; test ! -e \"$LOCK\""))
        .contains(ARCHIVE);
  }

  @Test
  void theAbcLauncherFollowsLinksWithAReadlinkThatHasNoOptions() {
    String script =
        """
        readlink() { [[ $1 != -* ]] && command readlink "$1"; }; export -f readlink
        mkdir links; ln -s ../bin/gatesmith-abc links/first; ln -s links/first second; ./second -s
        """;

    assertThat(bash(script)).endsWith("cli.Main\nabc\n-s\n");
  }

  @Test
  void theUsersCollectorTakesThePlaceOfTheSerialOne() {
    assertThat(bash("JAVA_TOOL_OPTIONS=-XX:+UseG1GC bin/gatesmith cec"))
        .contains("-XX:-UseSerialGC");
    assertThat(bash("JAVA_TOOL_OPTIONS=-XX:+UseSerialGC bin/gatesmith cec"))
        .doesNotContain("-XX:-UseSerialGC");
  }

  @Test
  void aPyTorchVersionReachesJavaOnlyWithItsLibrary() {
    String train = "PYTORCH_VERSION=2.5.1 bin/gatesmith train";
    assertThat(bash("PYTORCH_LIBRARY_PATH= " + train)).contains("cli.Main").doesNotContain("2.5.1");
    assertThat(bash("PYTORCH_LIBRARY_PATH=libtorch " + train)).startsWith("2.5.1\n");
  }

  private String jvmOptionsOf(String line) {
    String arguments = bash(line);
    return arguments.substring(0, arguments.indexOf("cli.Main"));
  }

  private String bash(String script) {
    return Outside.run(
        folder,
        "env",
        "ROOT=" + Run.ROOT,
        "JAVA_HOME=" + folder.resolve("jdk"),
        "GATESMITH_CACHE=" + folder.resolve("cache"),
        "bash",
        "-ec",
        script);
  }
}
