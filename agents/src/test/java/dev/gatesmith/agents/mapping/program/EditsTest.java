package dev.gatesmith.agents.mapping.program;

import static dev.gatesmith.agents.mapping.Samples.LINE;
import static dev.gatesmith.agents.mapping.Samples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.mapping.Samples;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class EditsTest {
  private static final String SOURCE = Program.plain().source(Operator.MATCH_PHASE);
  private static final String CHANGED = SOURCE.replace(LINE, "int best = 1;");
  private static final String BODY = EvolveBlock.of(CHANGED).body();

  @Test
  void everyFormOfAReplyGivesTheSameEdit() {
    String edit = edit("    " + LINE, "    int best = 1;");
    for (String reply :
        List.of(
            edit,
            edit.replace("\n", "\r\n"),
            edit("\t" + LINE + "  ", "    int best = 1;"),
            edit("best = 0", "best = 1"),
            edit("int  best=0 ;", "int best = 1;"),
            edit("// start with the first\n" + LINE + " /* an index */", "int best = 1;"),
            edit("int best =\n\n    0;", "int best = 1;"),
            edit.replace(">>>>>>> REPLACE\n", ""),
            "```\n" + edit.replace(">>>>>>> REPLACE", "```") + "Good luck!",
            "```java\n" + BODY,
            "Here you are:\n```diff\n" + edit + "```\nGood luck!",
            "The old one:\n```java\n" + SOURCE + "```\nThe new one:\n```java\n" + CHANGED + "```",
            "```java\n" + BODY + "```",
            "```\n" + EvolveBlock.START + "\n" + BODY + EvolveBlock.END + "\n```",
            CHANGED)) {
      assertThat(Edits.apply(SOURCE, reply)).as(reply).isEqualTo(CHANGED);
    }
  }

  @Test
  void everyOperatorCanBeRewrittenWhole() {
    for (Operator operator : Operator.values()) {
      String source = Program.plain().source(operator);
      String body = EvolveBlock.of(source).body() + "  int added;\n";
      assertThat(Edits.apply(source, "```java\n" + body + "```")).contains(body);
    }
  }

  @Test
  void anyRespacingOfAQuotedPassageGivesTheSameEdit() {
    var random = new SplittableRandom(1);
    List<String> gaps = List.of(" ", "  ", "\n", "\n\n\t", " /* why */ ", " // why\n");
    String passage = SOURCE.substring(SOURCE.indexOf(LINE), SOURCE.indexOf("return best;")).strip();
    for (int round = 0; round < 50; round++) {
      String quoted =
          Pattern.compile("\\s+|(?=[(;,])")
              .matcher(passage)
              .replaceAll(gap -> gaps.get(random.nextInt(gaps.size())));
      assertThat(Edits.apply(SOURCE, edit(quoted, LINE)))
          .as(quoted)
          .isEqualTo(SOURCE.replace(passage, LINE));
    }
  }

  @Test
  void aCommentInAReplacementSwallowsNoCode() {
    assertThat(Edits.apply(SOURCE, edit("best=0", "best = 1 // the second")))
        .contains("// the second\n;");
  }

  @Test
  void nothingOutsideTheMarkersMayChange() {
    for (String reply :
        List.of(
            edit("import java.util.Arrays;", "import java.io.File;"),
            edit(LINE, "int best = 1;") + edit("public final class", "public class"),
            edit(EvolveBlock.END, ""),
            edit(EvolveBlock.END, EvolveBlock.END + "\nint extra;"),
            edit(LINE, LINE + "\n" + EvolveBlock.START),
            CHANGED.replace(EvolveBlock.START, "").replace(EvolveBlock.END, ""),
            CHANGED.replace("implements", "extends Thread implements"))) {
      assertRejected(reply, Verdict.OUTSIDE_MARKERS);
    }
  }

  @Test
  void aReplyThatMakesNoEditSaysWhy() {
    assertRejected(" \n", Verdict.NO_REPLY);
    assertRejected("I would rather not.", Verdict.NO_EDIT);
    assertRejected(edit("int worst = 0;", "x"), Verdict.NO_MATCH);
    assertRejected(edit("}", "x"), Verdict.NO_MATCH);
    assertRejected(edit(LINE, "int  best = 0; // the first"), Verdict.NO_CHANGE);
    assertRejected(SOURCE, Verdict.NO_CHANGE);
    assertRejected("<<<<<<< SEARCH\n" + LINE + "\n=======\n", Verdict.NO_EDIT);
    assertRejected("<<<<<<< SEARCH\n" + LINE + "\n>>>>>>> REPLACE", Verdict.NO_EDIT);
    assertRejected(edit("?  0.99", "? 0.5"), Verdict.NO_MATCH);
    assertRejected(edit("best=i;bestCost=cost;", "x"), Verdict.NO_MATCH);
    assertRejected(edit("Double . POSITIVE_INFINITY", "x"), Verdict.NO_MATCH);
    assertRejected(edit("// a comment alone", "x"), Verdict.NO_MATCH);
  }

  @Test
  void codeHiddenBehindAnEscapeIsNoComment() {
    assertThat(Samples.plainWith("// \\u000a best = 1;").key()).isNotEqualTo(Program.plain().key());
    assertThat(Samples.plainWith("// best = 1;").key()).isEqualTo(Program.plain().key());
  }

  private static void assertRejected(String reply, Verdict verdict) {
    assertThatThrownBy(() -> Edits.apply(SOURCE, reply))
        .as(reply)
        .isInstanceOfSatisfying(Rejection.class, e -> assertThat(e.verdict()).isEqualTo(verdict));
  }
}
