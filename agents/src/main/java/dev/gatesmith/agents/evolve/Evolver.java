package dev.gatesmith.agents.evolve;

import dev.gatesmith.agents.evaluate.Score;
import dev.gatesmith.agents.folder.Candidate;
import dev.gatesmith.agents.folder.RunFolder;
import dev.gatesmith.agents.folder.Settings;
import dev.gatesmith.agents.plan.Plan;
import dev.gatesmith.agents.program.Program;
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

/** Breeds an iteration's candidates. One that the folder already holds is read instead. */
final class Evolver {
  record Outcome(Member chosen, List<Member> passedOver) {}

  private final Settings settings;
  private final RunFolder folder;
  private final Archive archive;
  private final Author author;
  private final Function<Program, Score> evaluator;
  private final Workers workers;
  private final Listener listener;

  Evolver(
      Settings settings,
      RunFolder folder,
      Archive archive,
      Author author,
      Function<Program, Score> evaluator,
      Workers workers,
      Listener listener) {
    this.settings = settings;
    this.folder = folder;
    this.archive = archive;
    this.author = author;
    this.evaluator = evaluator;
    this.workers = workers;
    this.listener = listener;
  }

  /** Puts forward the best of the candidates that did what the plan expected. */
  Outcome evolve(int iteration, Plan plan, Member accepted) {
    var islands = new Islands(settings.islands(), accepted, archive.best());
    var tried = new ArrayList<Member>();
    for (int generation = 1; generation <= settings.generations(); generation++) {
      var assignments = new ArrayList<Author.Assignment>();
      for (int island = 0; island < settings.islands(); island++) {
        String id = iteration + "." + generation + "." + (island + 1);
        var random = randomFor(iteration, generation, island);
        assignments.add(
            new Author.Assignment(
                iteration,
                id,
                plan,
                islands.parent(island, random),
                List.copyOf(tried),
                program -> archive.scoreOf(program).isPresent(),
                random));
      }
      List<Member> children = breed(assignments);
      islands.settle(children);
      tried.addAll(children);
    }
    List<Member> valid = preferring(tried, member -> member.score().passed());
    List<Member> effective = preferring(valid, member -> !archive.hadNoEffect(member));
    Member chosen =
        Islands.fittest(
            preferring(effective, member -> plan.isKept(accepted.score(), member.score())));
    tried.remove(chosen);
    return new Outcome(chosen, tried);
  }

  /** The archive stands still meanwhile, so that no result depends on the threads' order. */
  private List<Member> breed(List<Author.Assignment> assignments) {
    var running = new ConcurrentHashMap<String, CompletableFuture<Score>>();
    var children = new Member[assignments.size()];
    try {
      workers.forEach(
          children.length,
          island -> {
            Author.Assignment assignment = assignments.get(island);
            children[island] = recorded(assignment).orElseGet(() -> create(assignment, running));
          });
      return List.of(children);
    } finally {
      Stream.of(children).filter(Objects::nonNull).forEach(archive::add);
    }
  }

  private Optional<Member> recorded(Author.Assignment assignment) {
    String name = RunFolder.fileOf(assignment.iteration(), assignment.id());
    return folder
        .read(name + ".json", Candidate.class)
        .map(
            candidate ->
                new Member(
                    candidate,
                    assignment.with(
                        folder.readSource(name + ".java").orElse(assignment.source()))));
  }

  private Member create(
      Author.Assignment assignment, Map<String, CompletableFuture<Score>> running) {
    Author.Draft draft = author.write(assignment, program -> scoreOnce(program, running));
    Program program = assignment.with(draft.source());
    String name = RunFolder.fileOf(assignment.iteration(), assignment.id());
    boolean isEdited = !draft.source().equals(assignment.source());
    if (isEdited) {
      folder.writeSource(name, assignment.plan().operator(), assignment.source(), draft.source());
    }
    var candidate =
        new Candidate(
            assignment.id(),
            assignment.parent().id(),
            draft.change(),
            isEdited && assignment.isKnown().test(program),
            draft.score());
    folder.write(name + ".json", candidate);
    synchronized (this) {
      listener.candidate(assignment.iteration(), assignment.plan(), candidate);
    }
    return new Member(candidate, program);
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

  private static List<Member> preferring(List<Member> members, Predicate<Member> wish) {
    List<Member> fitting = members.stream().filter(wish).toList();
    return fitting.isEmpty() ? members : fitting;
  }
}
