package dev.gatesmith.agents.mapping.evolve;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.mapping.folder.IterationResult;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.plan.Iteration;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.plan.Planner;
import dev.gatesmith.agents.mapping.population.Archive;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.propose.NoMoreRepliesException;
import java.util.ArrayList;
import java.util.List;

/**
 * The loop of the paper's section 3.3: plan, evolve, evaluate, accept. A resumed run repeats the
 * loop from iteration 1, reading the plans and candidates that the folder already holds.
 */
final class Evolution {
  /** Why the loop ended, as a constant and in words. */
  record Stop(StopCause cause, String reason) {}

  private final Settings settings;
  private final RunFolder folder;
  private final Archive archive;
  private final Planner planner;
  private final Evolver evolver;
  private final EvolutionListener listener;
  private final List<Iteration> history = new ArrayList<>();
  private Individual accepted;
  private double bestDelayGain;

  Evolution(
      Settings settings,
      RunFolder folder,
      Archive archive,
      Planner planner,
      Evolver evolver,
      EvolutionListener listener) {
    this.settings = settings;
    this.folder = folder;
    this.archive = archive;
    this.planner = planner;
    this.evolver = evolver;
    this.listener = listener;
    accepted = archive.best();
  }

  /** Iterates until a limit is reached. Work that the stop cuts short is not recorded. */
  Stop run(EvolutionLimits limits) {
    int begun = folder.iterationsBegun();
    try {
      for (int idle = 0; history.size() < Math.max(begun, limits.iterations()); ) {
        if (idle >= limits.patience() && history.size() >= begun) {
          return new Stop(StopCause.PATIENCE, idle + " iterations brought no new best");
        }
        double before = archive.best().fitness();
        iterate(history.size() + 1);
        idle = archive.best().fitness() > before ? 0 : idle + 1;
        if (history.size() >= begun) {
          archive.save(folder);
        }
      }
      return new Stop(StopCause.ITERATIONS, "the iterations were done");
    } catch (BudgetEndedException e) {
      archive.save(folder);
      return new Stop(
          e.isCancelled() ? StopCause.CANCELLED : StopCause.TIME, String.valueOf(e.getMessage()));
    } catch (NoMoreRepliesException e) {
      archive.save(folder);
      return new Stop(e.stopCause(), String.valueOf(e.getMessage()));
    }
  }

  int iterations() {
    return history.size();
  }

  private void iterate(int number) {
    Plan plan = plan(number);
    Evolver.Outcome outcome = evolver.evolve(number, plan, accepted);
    Individual result = outcome.chosen();
    List<Iteration.Attempt> others =
        outcome.notChosen().stream()
            .map(other -> new Iteration.Attempt(other.candidate().change(), other.score()))
            .toList();
    boolean isAccepted = settings.accepts(result.score(), bestDelayGain);
    accepted = isAccepted ? result : accepted;
    bestDelayGain = Math.max(bestDelayGain, result.score().delayGain());
    var iteration =
        new Iteration(
            number,
            plan,
            result.id(),
            result.candidate().change(),
            result.score(),
            isAccepted,
            others);
    history.add(iteration);
    String name = RunFolder.fileOf(number, "result.json");
    if (folder.readText(name).isEmpty()) {
      folder.write(name, new IterationResult(result.id(), isAccepted, archive.best().id()));
      listener.iteration(iteration, archive.best().score());
    }
  }

  private Plan plan(int number) {
    String name = RunFolder.fileOf(number, "plan.json");
    Plan plan =
        folder
            .read(name, Plan.class)
            .orElseGet(() -> planner.plan(history, accepted.program(), accepted.score()));
    folder.write(name, plan);
    return plan;
  }
}
