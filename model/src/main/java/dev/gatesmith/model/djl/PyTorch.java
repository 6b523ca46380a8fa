package dev.gatesmith.model.djl;

import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.util.Utils;
import dev.gatesmith.circuit.run.BadInputException;

/** The only access to DJL's engine. It turns off DJL's tracking and downloads first. */
public final class PyTorch {
  /** The version of the native library that the build brings. */
  static final String BUNDLED_VERSION = "2.7.1";

  private PyTorch() {}

  /** Whether the engine starts on this platform. The first call takes about a second. */
  public static boolean isAvailable() {
    try {
      engine();
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Says what is missing if the engine does not start, or lacks the device. */
  public static void require(Device device) {
    if (engine().getGpuCount() == 0 && device == Device.GPU) {
      throw new BadInputException(
          "--device gpu: PyTorch finds no GPU. Gatesmith brings only PyTorch's CPU build, and downloads nothing. "
              + "Install an NVIDIA driver, the CUDA 12.8 runtime and libtorch "
              + BUNDLED_VERSION
              + " for it. Put the folder of libcudart.so on LD_LIBRARY_PATH (on Windows, that of cudart64_12.dll on PATH). "
              + "Set PYTORCH_LIBRARY_PATH to libtorch's lib folder, PYTORCH_VERSION to "
              + BUNDLED_VERSION
              + " and PYTORCH_FLAVOR to cu128");
    }
  }

  static NDManager newMemory(Device device) {
    require(device);
    return device == Device.CPU
        ? engine().newBaseManager(ai.djl.Device.cpu())
        : engine().newBaseManager();
  }

  /** Each call computes on one thread: callers run several at once, with results that repeat. */
  private static synchronized Engine engine() {
    // By default DJL asks the cloud metadata address about the host, reports home and downloads.
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
    try {
      return Engine.getEngine("PyTorch");
    } catch (RuntimeException | LinkageError e) {
      String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
      throw new BadInputException(
          "PyTorch's native library for "
              + platform
              + " is missing or does not load, and Gatesmith downloads none. Only train, finetune and --backend djl need it. "
              + overrides()
              + "DJL says: "
              + why(e));
    }
  }

  /** The settings that make DJL pass over the bundled library. PyTorch's Docker images set one. */
  private static String overrides() {
    String path = Utils.getEnvOrSystemProperty("PYTORCH_LIBRARY_PATH", "");
    String version = Utils.getEnvOrSystemProperty("PYTORCH_VERSION", "");
    String text = path.isEmpty() ? "" : "PYTORCH_LIBRARY_PATH is set to " + path + ". ";
    return BUNDLED_VERSION.startsWith(version)
        ? text
        : text
            + "PYTORCH_VERSION is set to "
            + version
            + ", but Gatesmith works only with "
            + BUNDLED_VERSION
            + ": unset it. ";
  }

  private static String why(Throwable failure) {
    return failure.getCause() != null
        ? why(failure.getCause())
        : String.valueOf(failure.getMessage());
  }
}
