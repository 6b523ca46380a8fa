package dev.gatesmith.model.djl;

import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import dev.gatesmith.circuit.run.BadInputException;

/** The only access to DJL's engine. It turns off DJL's tracking and downloads first. */
public final class PyTorch {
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
              + "Install an NVIDIA driver and libtorch 2.7.1 for CUDA 12.8, then set PYTORCH_LIBRARY_PATH to its "
              + "lib folder, PYTORCH_VERSION to 2.7.1 and PYTORCH_FLAVOR to cu128");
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
              + " is missing or does not load, and Gatesmith downloads none. Only train, finetune and --backend djl need it. DJL says: "
              + why(e));
    }
  }

  private static String why(Throwable failure) {
    return failure.getCause() != null
        ? why(failure.getCause())
        : String.valueOf(failure.getMessage());
  }
}
