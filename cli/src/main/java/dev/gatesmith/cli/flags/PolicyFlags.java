package dev.gatesmith.cli.flags;

import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.ModelOptions;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command runs the transformer. A subclass has the flag that names its file. */
public abstract class PolicyFlags {
  enum Policy {
    MODEL,
    UNIFORM
  }

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "simd (plain Java) or djl (PyTorch); the default is the faster for the model.")
  ModelOptions.@Nullable Backend backend;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description =
          "model (default), or uniform: a baseline that picks among allowed tokens blindly.")
  @Nullable Policy policy;

  /** The transformer's checkpoint, or null for the shipped one. */
  abstract @Nullable Path file();

  public boolean isAnyGiven() {
    return file() != null || backend != null || policy != null;
  }

  public boolean isUniform() {
    return policy == Policy.UNIFORM;
  }

  public Model load() {
    if (isUniform() && backend != null) {
      throw new BadInputException(
          "--backend does nothing with --policy uniform, which runs no model");
    }
    ModelOptions options = ModelOptions.defaults().withUniformPolicy(isUniform());
    Path file = file();
    options = file == null ? options : options.withFile(file);
    return Gatesmith.loadModel(backend == null ? options : options.withBackend(backend));
  }
}
