package dev.gatesmith.agents.mapping.folder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.agents.mapping.evaluate.Score;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a run's folder says of its candidates, for a report. */
public final class RunHistory {
  private final RunFolder folder;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();

  public RunHistory(RunFolder folder) {
    this.folder = folder;
    folder
        .read(Candidate.START + "/score.json", Score.class)
        .ifPresent(score -> add(new Candidate(Candidate.START, "", "", false, score)));
    for (String row : folder.readText("lineage.csv").orElse("").lines().toList()) {
      String id = row.split(",", -1)[0];
      if (id.matches("\\d{1,9}\\.\\d+\\.\\d+")) {
        folder.read(fileOf(id, ".json"), Candidate.class).ifPresent(this::add);
      }
    }
  }

  /** The start, then the candidates in the order of their making. */
  public List<Candidate> candidates() {
    return List.copyOf(candidates.values());
  }

  /** The chain of parents, from the starting program to this candidate. */
  public List<Candidate> ancestry(String id) {
    var line = new ArrayList<Candidate>();
    Candidate next = candidates.get(id);
    while (next != null && !line.contains(next)) {
      line.add(0, next);
      next = candidates.get(next.parent());
    }
    return line;
  }

  /** The ids of the candidates that no other beats in both area and delay. */
  public List<String> front() {
    return folder
        .read("front.json", JsonNode.class)
        .map(points -> points.findValuesAsText("candidate"))
        .orElse(List.of());
  }

  /** Against the parent's source; empty if no change could be applied. */
  public Optional<String> diff(Candidate candidate) {
    return folder.readText(fileOf(candidate.id(), ".diff"));
  }

  /** The model's first reply and its repairs; none if the mutator made the candidate. */
  public List<String> replies(Candidate candidate) {
    var replies = new ArrayList<String>();
    Optional<String> reply;
    do {
      reply = folder.readText(fileOf(candidate.id(), "-" + (replies.size() + 1) + ".reply.txt"));
      reply.ifPresent(replies::add);
    } while (reply.isPresent());
    return replies;
  }

  private void add(Candidate candidate) {
    candidates.put(candidate.id(), candidate);
  }

  private static String fileOf(String id, String ending) {
    return RunFolder.fileOf(Integer.parseInt(id.substring(0, id.indexOf('.'))), id + ending);
  }
}
