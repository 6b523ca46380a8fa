package dev.gatesmith.agents.mapping.evolve;

import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.population.Archive;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.population.Islands;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.propose.CandidateGenerator;
import dev.gatesmith.circuit.run.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Generates an iteration's candidates on the islands, or reads those that the folder holds. */
final class Evolver {
  record Outcome(Individual chosen, List<Individual> notChosen) {}

  private final Settings settings;
  private final RunFolder folder;
  private final Archive archive;
  private final CandidateGenerator generator;
  private final Function<Program, Score> evaluator;
  private final Workers workers;
  private final EvolutionListener listener;

  Evolver(
      Settings settings,
      RunFolder folder,
      Archive archive,
      CandidateGenerator generator,
      Function<Program, Score> evaluator,
      Workers workers,
      EvolutionListener listener) {
    this.settings = settings;
    this.folder = folder;
    this.archive = archive;
    this.generator = generator;
    this.evaluator = evaluator;
    this.workers = workers;
    this.listener = listener;
  }

  /**
   * Chooses the fittest candidate, preferring those that are valid, changed a result, and met the
   * plan's expectations.
   */
  Outcome evolve(int iteration, Plan plan, Individual accepted) {
    var islands = new Islands(settings.islands(), accepted, archive.best());
    var tried = new ArrayList<Individual>();
    for (int generation = 1; generation <= settings.generations(); generation++) {
      var assignments = new ArrayList<CandidateGenerator.Assignment>();
      for (int island = 0; island < settings.islands(); island++) {
        String id = iteration + "." + generation + "." + (island + 1);
        var random = randomFor(iteration, generation, island);
        assignments.add(
            new CandidateGenerator.Assignment(
                iteration,
                id,
                plan,
                islands.parent(island, random),
                List.copyOf(tried),
                program -> archive.scoreOf(program).isPresent(),
                random));
      }
      List<Individual> children = breed(assignments);
      islands.addChildren(children);
      tried.addAll(children);
    }
    List<Individual> valid = preferring(tried, individual -> individual.score().passed());
    List<Individual> effective = preferring(valid, individual -> !archive.hadNoEffect(individual));
    Individual chosen =
        Islands.fittest(
            preferring(
                effective,
                individual -> plan.meetsExpectations(accepted.score(), individual.score())));
    tried.remove(chosen);
    return new Outcome(chosen, tried);
  }

  /**
   * Makes one generation in parallel. The archive is updated only afterwards, in island order, so
   * that no result depends on thread scheduling.
   */
  private List<Individual> breed(List<CandidateGenerator.Assignment> assignments) {
    var running = new ConcurrentHashMap<String, CompletableFuture<Score>>();
    var children = new Individual[assignments.size()];
    try {
      workers.forEach(
          children.length,
          island -> {
            CandidateGenerator.Assignment assignment = assignments.get(island);
            children[island] = recorded(assignment).orElseGet(() -> create(assignment, running));
          });
      return List.of(children);
    } finally {
      Stream.of(children).filter(Objects::nonNull).forEach(archive::add);
    }
  }

  private Optional<Individual> recorded(CandidateGenerator.Assignment assignment) {
    String name = RunFolder.fileOf(assignment.iteration(), assignment.id());
    return folder
        .read(name + ".json", Candidate.class)
        .map(
            candidate ->
                new Individual(
                    candidate,
                    assignment.with(
                        folder.readSource(name + ".java").orElse(assignment.source()))));
  }

  private Individual create(
      CandidateGenerator.Assignment assignment, Map<String, CompletableFuture<Score>> running) {
    CandidateGenerator.Proposal proposal =
        generator.generate(assignment, program -> scoreOnce(program, running));
    Program program = assignment.with(proposal.source());
    String name = RunFolder.fileOf(assignment.iteration(), assignment.id());
    boolean isEdited = !proposal.source().equals(assignment.source());
    if (isEdited) {
      folder.writeSource(
          name, assignment.plan().operator(), assignment.source(), proposal.source());
    }
    var candidate =
        new Candidate(
            assignment.id(),
            assignment.parent().id(),
            proposal.change(),
            isEdited && assignment.isKnown().test(program),
            proposal.score());
    folder.write(name + ".json", candidate);
    synchronized (this) {
      listener.candidate(assignment.iteration(), assignment.plan(), candidate);
    }
    return new Individual(candidate, program);
  }

  /** Islands that write the same program at the same time share one evaluation. */
  private Score scoreOnce(Program program, Map<String, CompletableFuture<Score>> running) {
    return archive
        .scoreOf(program)
        .orElseGet(
            () -> {
              var own = new CompletableFuture<Score>();
              CompletableFuture<Score> other = running.putIfAbsent(program.key(), own);
              Score shared = other == null ? null : other.join();
              Score score = null;
              try {
                score = shared != null ? shared : evaluator.apply(program);
                return score;
              } finally {
                own.complete(score);
              }
            });
  }

  private SplittableRandom randomFor(int... place) {
    var random = new SplittableRandom(settings.seed());
    for (int number : place) {
      random = new SplittableRandom(random.nextLong() + number);
    }
    return random;
  }

  private static List<Individual> preferring(
      List<Individual> individuals, Predicate<Individual> preferred) {
    List<Individual> fitting = individuals.stream().filter(preferred).toList();
    return fitting.isEmpty() ? individuals : fitting;
  }
}
