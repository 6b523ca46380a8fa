package dev.gatesmith.model.simd;

/**
 * Finds the incubating module of the Vector API.
 *
 * <p>A JVM has it if started with {@code --add-modules jdk.incubator.vector}. That flag slows every
 * start and prints a warning, also in a run that needs no model. So the launcher instead exports
 * {@code jdk.internal.module}, through which the JDK loads its own optional modules on demand.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Loads the module unless the JVM has it already, and says whether it is there now. */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      // The package is not exported, or this runtime lacks the module.
      return false;
    }
  }
}
