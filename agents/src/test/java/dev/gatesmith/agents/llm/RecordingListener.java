package dev.gatesmith.agents.llm;

import java.util.ArrayList;
import java.util.List;

final class RecordingListener implements RequestListener {
  final List<Reply.Usage> unanswered = new ArrayList<>();
  final List<String> retries = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  @Override
  public void unanswered(Reply.Usage usage) {
    unanswered.add(usage);
  }

  @Override
  public void retrying(String failure, double waitSeconds) {
    retries.add(failure);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }
}
