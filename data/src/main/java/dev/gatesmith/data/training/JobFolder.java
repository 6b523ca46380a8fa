package dev.gatesmith.data.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.StoredBytes;
import dev.gatesmith.model.checkpoint.StoredModel;
import dev.gatesmith.model.djl.AdamW;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * What a training job keeps on disk. The state is one zip file, replaced whole, and names only
 * shards that were written before it. So the folder is fit to resume from at every moment.
 */
public final class JobFolder {
  /** The content of the state file. */
  record Saved<M extends StoredModel<M>>(JobState state, AdamW<M> optimizer) {}

  @FunctionalInterface
  private interface Reader<T> {
    T read(JobState state, ZipInputStream rest) throws IOException;
  }

  private static final String PROGRESS = "progress.json";
  private static final String WEIGHTS = "weights.safetensors";
  private static final String MEANS = "means.safetensors";
  private static final String SQUARES = "squares.safetensors";
  private static final long MAX_BYTES = 2000L << 20;

  private final Path folder;
  private final Path stateFile;

  public JobFolder(Path folder) {
    this.folder = folder;
    stateFile = folder.resolve("state.zip");
  }

  public Path path() {
    return folder;
  }

  public Path metricsFile() {
    return folder.resolve("metrics.csv");
  }

  public boolean hasState() {
    return Files.exists(stateFile);
  }

  /** Removes a finished job's files. Refuses if the job in the folder is unfinished. */
  public void startAfresh() {
    if (read((state, rest) -> state).filter(state -> !state.isFinished()).isPresent()) {
      throw unfinished();
    }
    if (hasState()) {
      delete("{state.zip,metrics.csv}", List.of());
    }
  }

  /** The refusal to start a new job over one that is not finished. */
  public BadInputException unfinished() {
    return BadInputException.in(
        folder, "holds a job that is not finished; add --resume, or remove the folder");
  }

  /** The decoder is given the file to name in its errors, and a checkpoint's bytes. */
  <M extends StoredModel<M>> Optional<Saved<M>> load(BiFunction<Object, byte[], M> decoder) {
    return read(
        (state, zip) -> {
          M model = decoder.apply(stateFile, next(zip, WEIGHTS));
          M means = decoder.apply(stateFile, next(zip, MEANS));
          M squares = decoder.apply(stateFile, next(zip, SQUARES));
          return new Saved<>(state, new AdamW<>(model, means, squares, state.step()));
        });
  }

  private <T> Optional<T> read(Reader<T> reader) {
    if (!hasState()) {
      return Optional.empty();
    }
    byte[] bytes = StoredBytes.read(stateFile, MAX_BYTES);
    try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      return Optional.of(reader.read(parse(next(zip, PROGRESS)), zip));
    } catch (IOException | IllegalArgumentException e) {
      throw BadInputException.in(stateFile, "the job's state is damaged; remove it to start again");
    }
  }

  void save(JobState state, AdamW<?> optimizer) {
    AtomicFile.write(metricsFile(), Validation.csv(state.validations()).getBytes(UTF_8));
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      put(zip, PROGRESS, Json.write(state).getBytes(UTF_8));
      put(zip, WEIGHTS, optimizer.model().toBytes());
      put(zip, MEANS, optimizer.means().toBytes());
      put(zip, SQUARES, optimizer.squares().toBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    AtomicFile.write(stateFile, bytes.toByteArray());
    // The second kind of file is what a kill leaves of a write.
    List<JobState.Revision> needed = state.isFinished() ? List.of() : state.revisions();
    delete(
        "{round-*-shard-*.gz,.gatesmith-*.tmp}",
        needed.stream().map(r -> shard(r).file()).toList());
  }

  Path shardFile(int shard, int round) {
    return folder.resolve("round-" + (round + 1) + "-shard-" + shard + ".gz");
  }

  Shard shard(JobState.Revision revision) {
    return new Shard(
        shardFile(revision.shard(), revision.round()), revision.examples(), revision.crc32());
  }

  private JobState parse(byte[] text) {
    int version = Json.parse(stateFile, text, JsonNode.class).path("formatVersion").asInt();
    if (version != JobState.VERSION) {
      throw BadInputException.in(
          stateFile,
          "job format version %s is unknown to this release, which reads version %s"
              .formatted(version, JobState.VERSION));
    }
    return Json.parse(stateFile, text, JobState.class);
  }

  private void delete(String glob, List<Path> kept) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
      for (Path file : files) {
        if (!kept.contains(file)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      throw BadInputException.in(folder, "cannot remove an old file: " + e.getMessage());
    }
  }

  private static byte[] next(ZipInputStream zip, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    if (entry == null || !entry.getName().equals(name)) {
      throw new IOException("no " + name);
    }
    return zip.readAllBytes();
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    var entry = new ZipEntry(name);
    entry.setTime(0);
    zip.putNextEntry(entry);
    zip.write(content);
  }
}
