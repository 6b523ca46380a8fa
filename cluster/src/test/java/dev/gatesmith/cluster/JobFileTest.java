package dev.gatesmith.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.data.store.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher has to learn the master from a job file before it starts the command. */
@Tag("external")
class JobFileTest {
  @Test
  void aJobFileMayNameTheMasterAndAUri(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path lessons = folder.resolve("lessons");
    Files.writeString(
        folder.resolve("job.json"),
        """
        {"output": "file://%s", "random": 5, "teacher-steps": 10,
         "spark" : "local[1]"}
        """
            .formatted(lessons));

    Launch.of(folder, "dataset --job job.json -q").endsWith(0);

    assertThat(Dataset.open(lessons).shards().get(0).read()).hasSize(5);
  }
}
