package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.llm.LanguageModel;
import dev.gatesmith.agents.mapping.folder.RunFolder;

/** Where a run's plans and candidates come from. */
public sealed interface ProposalSource {
  /** The model's name as run.json records it; empty without a model. */
  String name();

  /** No language model: the rule-based planner and the mutator. */
  record Rules() implements ProposalSource {
    @Override
    public String name() {
      return "";
    }
  }

  /** A language model, which is sent the prompts. */
  record Live(String name, LanguageModel model) implements ProposalSource {}

  /**
   * A replay of an earlier run, which supplies the replies, the settings and the starting program.
   */
  record Recording(RunFolder folder) implements ProposalSource {
    @Override
    public String name() {
      return folder.manifest().model();
    }
  }
}
