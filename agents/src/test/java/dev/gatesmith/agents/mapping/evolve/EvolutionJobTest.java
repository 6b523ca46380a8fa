package dev.gatesmith.agents.mapping.evolve;

import static dev.gatesmith.agents.mapping.Samples.LINE;
import static dev.gatesmith.agents.mapping.Samples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.agents.llm.Reply;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EvolutionJobTest extends ScriptedEvolution {
  private static final String PLAN =
      """
      {"operator": "%s", "strategy": "delay-opt", "change": "Price the time.",
       "expectedAreaGain": 0, "expectedDelayGain": 0}""";

  @Test
  void eachBadReplyGetsItsPenaltyAndReasonAndTheRunGoesOn() throws IOException {
    Path target = temporary.resolve("made-by-candidate");
    ProposalSource proposals =
        script(
            PLAN.formatted("MatchPhase"),
            edit("import java.util.Arrays;", "import java.io.*;"),
            edit("int worst = 0;", "int worst = 1;"),
            edit(LINE, LINE + " // nothing"),
            edit(LINE, LINE + "new java.io.File(\"" + target + "\").mkdir();"),
            edit(LINE, LINE + "int dropGates = 0;"),
            edit("return best;", "return -1;"),
            edit(LINE, LINE + "best += new long[1 << 28].length;"),
            edit(LINE, LINE + "int spin = 0; while (best == 0) { spin++; }"),
            edit("0.9999", "0.0001") + edit(LINE, LINE + "int hurried = 0;"));
    Summary summary = run("run", settings(true, 9, 0), proposals, 1, 1, false);

    assertPenalty(1, Verdict.OUTSIDE_MARKERS, "outside");
    assertPenalty(2, Verdict.NO_MATCH, "int worst");
    assertPenalty(3, Verdict.NO_CHANGE, "changes no code");
    assertPenalty(4, Verdict.FORBIDDEN, "java.io.File");
    assertPenalty(5, Verdict.NOT_EQUIVALENT, "small, large");
    assertPenalty(6, Verdict.CRASHED, "Index -1");
    assertPenalty(7, Verdict.OUT_OF_MEMORY, "heap");
    assertPenalty(8, Verdict.TIMED_OUT, "in time");
    assertThat(target).doesNotExist();
    assertThat(summary.stop()).isEqualTo(StopCause.ITERATIONS);

    // The edit is what gets scored: a delay round that weighs area is smaller, and slower.
    Score changed = candidate("1.9.1").score();
    assertThat(changed.areaGain()).isPositive();
    assertThat(changed.delayGain()).isNegative();
    assertThat(files("run").get("iterations/0001/1.9.1.diff")).contains("-    double delayWeight");
  }

  @Test
  void errorsGoBackToTheModelAFewTimesAndARepeatIsNotRunAgain() {
    String broken = edit("0.9999", "oops");
    ProposalSource proposals =
        script(
            PLAN.formatted("NoSuchOperator"),
            PLAN.formatted("MatchPhase"),
            broken,
            edit("oops", "oops2"),
            edit("oops2", "oops3"),
            broken,
            edit("oops", "0.9999 + 0"),
            edit("0.9999", "0.9999 + 0"));
    run("run", settings(true, 3, 2), proposals, 1, 1, false);
    assertThat(prompts.get(0).system()).contains("one JSON object", "extraRounds()");
    assertThat(prompts.get(1).user()).contains("\"operator\" must be one of");
    assertThat(prompts.get(2).system()).contains("Price the time.");
    assertThat(prompts.get(3).user()).contains("cannot find symbol");
    assertPenalty(1, Verdict.COMPILE_ERROR, "oops3");
    assertThat(candidate("1.2.1").score().passed()).isTrue();
    assertThat(candidate("1.3.1").repeat()).isTrue();
    assertThat(programsRun).filteredOn(source -> source.contains("0.9999 + 0")).hasSize(2);
  }

  @Test
  void editsThatDoNotApplyAreForbiddenOrCrashGoBackToTheModelToo() {
    String table = "static final int[] T = {0};\n@Override";
    ProposalSource proposals =
        script(
            "I would weigh area more.",
            "Weigh area.\n" + edit("int worst = 0;", "x"),
            "Use a table.\n" + edit("@Override", table),
            "Mended.\n" + edit("static final int[]", "int failsAlways; final int[]"),
            edit("int failsAlways;", ""));
    run("run", settings(false, 1, 4), proposals, 1, 1, false);
    assertThat(prompts.get(1).user()).contains("I would weigh area more.", "holds no edit");
    assertThat(prompts.get(2).user()).contains("is not in the operator: int worst");
    assertThat(prompts.get(3).user()).contains(table, "the static field T");
    assertThat(prompts.get(4).user()).contains("fails when it runs", "out of bounds");
    assertThat(candidate("1.1.1").score().passed()).isTrue();
    assertThat(candidate("1.1.1").change()).isEqualTo("Use a table.");
  }

  @Test
  void aReplayKeepsTheVerdictOfAnEditThatTheRecordedRunCouldNotApply() throws IOException {
    run("run", settings(false, 1, 0), script(edit("int worst = 0;", "x")), 1, 1, false);
    // As version 0.1.0 recorded a reply that differed in spacing: no match, and no repair.
    Path manifest = temporary.resolve("run/run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("irs\" : 0", "irs\" : 2"));
    for (String search : List.of("int worst = 0;", "int  best=0;")) {
      folder("run").writeText(RunFolder.fileOf(1, "1.1.1-1.reply.txt"), edit(search, LINE + ";"));
      Summary replayed =
          run(
              "again" + search.length(),
              Settings.DEFAULT,
              new ProposalSource.Recording(folder("run")),
              1,
              1,
              false);
      assertThat(replayed.verdicts()).isEqualTo(Map.of("no-match", 1));
    }
  }

  @Test
  void aLoopThatChangesNoChoiceCostsTheTimePriceForEachDoubling() {
    String loop = "for (int step = 0; step < 2000; step++) { best = step / 2000; }";
    Summary summary =
        run("run", settings(false, 1, 0), script(edit(LINE, LINE + loop)), 1, 1, false);
    Score slow = candidate("1.1.1").score();
    assertThat(slow.overallGain()).isZero();
    assertThat(slow.profile().slowdown()).isGreaterThan(4);
    assertThat(slow.fitness())
        .isCloseTo(-0.01 * Math.log(slow.profile().slowdown()) / Math.log(2), within(1e-12));
    assertThat(slow.reward()).isEqualTo(slow.fitness());
    assertThat(summary.best()).isEqualTo(Candidate.START);
  }

  @Test
  void promptsGiveTheRoundsAndRoundedFactsButNoNames() {
    run("run", settings(false, 1, 0, 0.2), script(edit("0.9999", "0.9")), 1, 1, false);
    assertThat(prompts.get(0).text())
        .contains("| 0 | MatchPhase | 1.000 | 1.000 |", "| 3 | MatchPhaseExact | 0.")
        .contains("Run time 1.00 times", "least area + 4.00 * A", "interface RankCut")
        .contains("XOR cells: yes; multiplexer cells: yes", " 6 outputs", " 20 outputs")
        .doesNotContain("{{", "24 outputs", "NAND2", "middle");
  }

  @Test
  void factsThatWereKeptOutOnceStayOut() {
    ProposalSource proposals =
        script(edit("0.9999", "0.9"), edit("0.0001", "0.3"), edit("<= due", "< due"));
    run("run", settings(false, 1, 0), proposals, 1, 1, false);
    run("run", Settings.DEFAULT.withoutFacts(), proposals, 2, 1, true);
    run("run", Settings.DEFAULT, proposals, 3, 1, true);
    assertThat(prompts)
        .extracting(
            prompt -> prompt.text().contains("XOR cells") || prompt.text().contains(" levels, "))
        .containsExactly(true, false, false);
  }

  @Test
  void aShortRunOfNothingButCutOffRepliesFails() {
    ending = Reply.Ending.CUT_OFF;
    Summary summary = run("run", settings(false, 2, 2), script("", ""), 1, 1, false);
    assertThat(summary.stop()).isEqualTo(StopCause.MODEL_FAILED);
    assertThat(summary.stopReason()).contains("cut off");
  }

  @Test
  void aCandidateHasOneDeadlineForAllCircuits() {
    run("run", settings(false, 1, 0), script(edit("0.9999", "0.9")), 1, 1, false);
    // The start takes a second on each of two circuits, so the limit is 10 + 20 * 2 seconds.
    assertThat(limitsGiven.subList(2, 4)).containsExactly(50.0, 49.0);
  }

  @Test
  void aWinnerThatFailsOnAHeldOutCircuitIsNotDelivered() {
    String smaller = edit("0.9999", "0.0001") + edit(LINE, LINE + "int failsOnMiddle = 0;");
    var areaOnly = settings(false, 1, 0, 1);
    Summary summary = run("run", areaOnly, script(smaller), 1, 1, false);
    assertThat(summary.disqualified())
        .containsExactly(new Summary.Disqualified("1.1.1", Verdict.CRASHED, "out of bounds"));
    assertThat(summary.best()).isEqualTo(Candidate.START);
    assertThat(folder("run").best()).isEqualTo(Program.plain().withDelayPrice(0));
  }

  @Test
  void aChildThatCtrlCKillsDoesNotFailTheHeldOutCheck() {
    var interrupting =
        new ProposalSource.Live(
            "a script",
            (prompt, budget, listener) -> {
              isInterrupted.set(true);
              isChildKilled.set(true);
              return Reply.uncounted(prompt, edit("0.9999", "0.9"), ending);
            });
    Summary summary = run("run", settings(false, 1, 0), interrupting, 1, 1, false);
    assertThat(summary.stop()).isEqualTo(StopCause.CANCELLED);
    assertThat(summary.heldOut().best().passed()).isTrue();
    assertThat(isChildKilled).isFalse();
  }

  @Test
  void aRunStoppedByItsTokensResumesWithoutAskingTwiceAndReplays() throws IOException {
    ProposalSource proposals =
        script(edit("0.9999", "0.9"), edit("0.0001", "0.3"), edit("<= due", "< due"));
    maxTokens = 1;
    assertThat(run("run", settings(false, 1, 2), proposals, 3, 1, false).stop())
        .isEqualTo(StopCause.TOKENS);
    assertThat(prompts).hasSize(1);
    // As if it had been killed between the reply and its score.
    Files.delete(temporary.resolve("run/iterations/0001/1.1.1.json"));
    maxTokens = Long.MAX_VALUE;
    assertThat(run("run", Settings.DEFAULT, proposals, 3, 1, true).verdicts())
        .isEqualTo(Map.of("valid", 3));
    assertThat(prompts).hasSize(3).noneMatch(prompt -> prompt.system().contains("this plan"));

    run("again", Settings.DEFAULT, new ProposalSource.Recording(folder("run")), 99, 1, false);
    assertThat(files("again")).isEqualTo(files("run"));
  }

  @Test
  void withNoModelItGainsAndNeitherThreadsNorResumingChangeAByte() throws IOException {
    Summary summary = run("run", Settings.DEFAULT, new ProposalSource.Rules(), 4, 1, false);
    assertThat(summary.training().overallGain()).isPositive();
    assertThat(summary.verdicts()).doesNotContainKeys("compile-error", "forbidden");
    assertThat(summary.heldOut().best().circuits())
        .extracting(Score.Measure::circuit)
        .containsExactly("middle");

    run("again", Settings.DEFAULT, new ProposalSource.Rules(), 1, 2, false);
    run("again", Settings.DEFAULT, new ProposalSource.Rules(), 4, 2, true);
    assertThat(files("again")).isEqualTo(files("run"));
  }
}
