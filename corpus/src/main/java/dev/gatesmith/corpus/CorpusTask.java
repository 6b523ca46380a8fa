package dev.gatesmith.corpus;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.corpus.sample.CorpusDesign;
import dev.gatesmith.corpus.sample.Sample;
import dev.gatesmith.corpus.sample.SampleMaker;
import java.io.Serializable;
import java.util.List;

/** One recipe on one design, or the files of the design itself. */
record CorpusTask(CorpusDesign design, int index, String recipe) implements Serializable {
  private static final int SOURCE = -1;

  static CorpusTask ofSource(CorpusDesign design) {
    return new CorpusTask(design, SOURCE, "");
  }

  boolean isSource() {
    return index == SOURCE;
  }

  /** Time and bytes grow with this. */
  long size() {
    return (long) design.logic().nodeCount() + design.logic().outputCount();
  }

  /** Empty if the budget ended, since the passes and mappers then return other circuits. */
  List<Sample> run(SampleMaker maker, Budget budget) {
    Sample sample =
        isSource() ? maker.ofSource(design, budget) : maker.ofRecipe(design, index, recipe, budget);
    return budget.remains() ? List.of(sample) : List.of();
  }

  @Override
  public String toString() {
    return design.name() + (isSource() ? "/raw" : "/recipe_" + index);
  }
}
