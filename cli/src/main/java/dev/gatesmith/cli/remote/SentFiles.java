package dev.gatesmith.cli.remote;

import dev.gatesmith.circuit.mount.Mount;
import dev.gatesmith.circuit.mount.Storage;
import dev.gatesmith.cli.remote.FileQuery.Answer;
import dev.gatesmith.cli.remote.FileQuery.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The files as a command sees them on an executor. That machine's own disk is never read, since a
 * file of the same name there may hold another circuit, and nothing is written but to memory.
 */
final class SentFiles implements Storage {
  /** What one task was sent, what it wrote, and which files it assumed to be missing. */
  static final class Scope {
    private final Map<FileQuery, Answer> sent;
    private final Map<String, ByteArrayOutputStream> written = new ConcurrentHashMap<>();
    private final Set<FileQuery> unanswered = ConcurrentHashMap.newKeySet();

    Scope(Map<FileQuery, Answer> sent) {
      this.sent = sent;
    }

    Map<String, byte[]> written() {
      var files = new TreeMap<String, byte[]>();
      written.forEach((path, bytes) -> files.put(path, bytes.toByteArray()));
      return files;
    }

    /** Whether a file existed before the task replaced it makes no difference to the result. */
    Set<FileQuery> guesses() {
      return unanswered.stream()
          .filter(query -> query.kind() != Kind.ENTRY || !written.containsKey(query.path()))
          .collect(Collectors.toSet());
    }
  }

  private static final InheritableThreadLocal<Scope> SCOPE =
      new InheritableThreadLocal<>() {
        @Override
        protected Scope initialValue() {
          return new Scope(Map.of());
        }
      };

  private final Map<FileQuery, Answer> common;
  private final boolean isOnDriver;

  private SentFiles(Map<FileQuery, Answer> common, boolean isOnDriver) {
    this.common = common;
    this.isOnDriver = isOnDriver;
  }

  /** For an executor, which has these answers for all of its tasks. */
  static SentFiles of(Map<FileQuery, Answer> common) {
    return new SentFiles(common, false);
  }

  /** For the driver, which reads its own files and keeps in {@code log} whatever was read. */
  static SentFiles recordingInto(ConcurrentHashMap<FileQuery, Answer> log) {
    return new SentFiles(log, true);
  }

  /** Runs work in a task's scope, which the threads that it starts inherit. */
  static <T> T within(Scope task, Supplier<T> work) {
    SCOPE.set(task);
    try {
      return work.get();
    } finally {
      SCOPE.remove();
    }
  }

  @Override
  public Entry entry(String path) throws IOException {
    ByteArrayOutputStream own = SCOPE.get().written.get(path);
    return own == null ? ask(Kind.ENTRY, path).as(Entry.class) : new Entry(false, own.size(), true);
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return List.of(ask(Kind.LISTING, folder).as(String[].class));
  }

  @Override
  public InputStream open(String file) throws IOException {
    ByteArrayOutputStream own = SCOPE.get().written.get(file);
    return new ByteArrayInputStream(
        own == null ? ask(Kind.CONTENT, file).as(byte[].class) : own.toByteArray());
  }

  @Override
  public OutputStream create(String file) {
    var bytes = new ByteArrayOutputStream();
    SCOPE.get().written.put(file, bytes);
    return bytes;
  }

  /** The driver makes the folder of each file that it saves. */
  @Override
  public void createFolder(String folder) {}

  @Override
  public void delete(String path) throws IOException {
    take(path);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    SCOPE.get().written.put(to, take(from));
  }

  private ByteArrayOutputStream take(String path) throws IOException {
    ByteArrayOutputStream own = SCOPE.get().written.remove(path);
    if (own == null) {
      throw new NoSuchFileException(path);
    }
    return own;
  }

  private Answer ask(Kind kind, String path) {
    var query = new FileQuery(kind, path);
    if (isOnDriver) {
      return common.computeIfAbsent(query, FileQuery::ask);
    }
    Answer sent = SCOPE.get().sent.getOrDefault(query, common.get(query));
    if (sent != null) {
      return sent;
    }
    if (Mount.isUri(path)) {
      return query.ask();
    }
    SCOPE.get().unanswered.add(query);
    return new Answer(null, new NoSuchFileException(path));
  }
}
