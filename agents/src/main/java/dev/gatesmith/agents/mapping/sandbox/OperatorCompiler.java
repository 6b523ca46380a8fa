package dev.gatesmith.agents.mapping.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.mapper.operators.MatchPhase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Turns an operator's source into a class, in memory, by way of the {@link AllowList}. */
final class OperatorCompiler {
  private static final int MAX_ERRORS = 5;
  private static final int MAX_CLASSES_KEPT = 16;
  private static final List<String> OPTIONS = List.of("-proc:none", "-implicit:none", "-nowarn");

  private final JavaCompiler javac;
  private final StandardJavaFileManager files;

  /** By source, the least recently used first. */
  private final Map<String, Class<?>> classes = new LinkedHashMap<>(MAX_CLASSES_KEPT, 1, true);

  OperatorCompiler(JavaCompiler javac) throws IOException {
    this.javac = javac;
    files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(location(MatchPhase.class)));
    files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
  }

  /** The jar or folder that a class came from. */
  static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  Class<?> load(Operator operator, String source) {
    Class<?> loaded =
        classes.computeIfAbsent(
            operator + source,
            unused -> new Loader().define(WorkMeter.instrument(checkedBytes(operator, source))));
    if (classes.size() > MAX_CLASSES_KEPT) {
      classes.remove(classes.keySet().iterator().next());
    }
    return loaded;
  }

  byte[] checkedBytes(Operator operator, String source) {
    var outputs = new Outputs(files);
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var input =
        new SimpleJavaFileObject(
            URI.create("memory:///" + operator.fileName()), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    if (!javac.getTask(null, outputs, diagnostics, OPTIONS, null, List.of(input)).call()) {
      throw new Rejection(
          Verdict.COMPILE_ERROR,
          diagnostics.getDiagnostics().stream()
              .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
              .limit(MAX_ERRORS)
              .map(diagnostic -> describe(diagnostic, operator, source))
              .collect(Collectors.joining("\n")));
    }
    if (outputs.classes.size() != 1) {
      throw new Rejection(
          Verdict.FORBIDDEN, operator.fileName() + ": must be one class, with none nested in it");
    }
    byte[] bytes = outputs.classes.get(0).toByteArray();
    AllowList.check(operator, bytes);
    return bytes;
  }

  private static String describe(Diagnostic<?> diagnostic, Operator operator, String source) {
    long line = Math.max(1, diagnostic.getLineNumber());
    String text = source.lines().skip(line - 1).findFirst().orElse("").strip();
    return "%s:%s: %s\n    %s"
        .formatted(operator.fileName(), line, diagnostic.getMessage(Locale.ROOT), text);
  }

  private static final class Outputs extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final List<ByteArrayOutputStream> classes = new ArrayList<>();

    Outputs(StandardJavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      var bytes = new ByteArrayOutputStream();
      classes.add(bytes);
      return new SimpleJavaFileObject(URI.create("memory:///output.class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return bytes;
        }
      };
    }
  }

  private static final class Loader extends ClassLoader {
    Loader() {
      super(MatchPhase.class.getClassLoader());
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
