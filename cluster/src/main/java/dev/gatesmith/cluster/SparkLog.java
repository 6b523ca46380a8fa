package dev.gatesmith.cluster;

/** Keeps Spark's hundreds of lines a job off the user's terminal. */
final class SparkLog {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  private SparkLog() {}

  /** An executor and {@code spark-submit} have set up their logs by now, and keep them. */
  static void silenceUnlessConfigured() {
    if (System.getProperty(CONFIGURATION) == null) {
      String silent = String.valueOf(SparkLog.class.getResource("silent.properties"));
      System.setProperty(CONFIGURATION, silent);
    }
  }
}
