package dev.gatesmith.agents.evolve;

import dev.gatesmith.agents.Stopped;
import dev.gatesmith.agents.folder.Decision;
import dev.gatesmith.agents.folder.RunFolder;
import dev.gatesmith.agents.folder.Settings;
import dev.gatesmith.agents.plan.Iteration;
import dev.gatesmith.agents.plan.Plan;
import dev.gatesmith.agents.plan.Planner;
import java.util.ArrayList;
import java.util.List;

/**
 * The loop of the paper's section 3.3. Resuming runs the same loop from its start, and finds the
 * plans and candidates in the folder.
 */
final class Evolution {
  private final Settings settings;
  private final RunFolder folder;
  private final Archive archive;
  private final Planner planner;
  private final Evolver evolver;
  private final Listener listener;
  private final List<Iteration> history = new ArrayList<>();
  private Member accepted;
  private double bestDelayGain;

  Evolution(
      Settings settings,
      RunFolder folder,
      Archive archive,
      Planner planner,
      Evolver evolver,
      Listener listener) {
    this.settings = settings;
    this.folder = folder;
    this.archive = archive;
    this.planner = planner;
    this.evolver = evolver;
    this.listener = listener;
    accepted = archive.best();
  }

  /** Returns why it stopped. */
  Stopped run(Limits limits) {
    int begun = folder.iterationsBegun();
    try {
      for (int idle = 0; history.size() < Math.max(begun, limits.iterations()); ) {
        if (idle >= limits.patience() && history.size() >= begun) {
          return new Stopped(Stopped.Cause.PATIENCE, idle + " iterations brought no new best");
        }
        double before = archive.best().fitness();
        iterate(history.size() + 1);
        idle = archive.best().fitness() > before ? 0 : idle + 1;
        if (history.size() >= begun) {
          archive.save(folder);
        }
      }
      return new Stopped(Stopped.Cause.ITERATIONS, "the iterations were done");
    } catch (Stopped stop) {
      archive.save(folder);
      return stop;
    }
  }

  int iterations() {
    return history.size();
  }

  private void iterate(int number) {
    Plan plan = plan(number);
    Evolver.Outcome outcome = evolver.evolve(number, plan, accepted);
    Member result = outcome.chosen();
    List<Iteration.Attempt> others =
        outcome.passedOver().stream()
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
      folder.write(name, new Decision(result.id(), isAccepted, archive.best().id()));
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
