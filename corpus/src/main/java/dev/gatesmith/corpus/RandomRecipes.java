package dev.gatesmith.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws recipes from the commands of OpenLS-DGF, in ABC's spelling. */
final class RandomRecipes {
  /** {@code balance} is there four times, so that the four passes are equally likely. */
  private static final List<String> COMMANDS =
      Stream.concat(
              Collections.nCopies(4, "balance").stream(),
              Stream.of("rewrite", "refactor", "resub")
                  .flatMap(pass -> Stream.of(pass, pass + " -l", pass + " -z", pass + " -l -z")))
          .toList();

  private RandomRecipes() {}

  /** A larger count only adds recipes at the end. Each command is ended by a semicolon. */
  static List<String> draw(int count, int length, long seed) {
    var random = new SplittableRandom(seed);
    var recipes = new ArrayList<String>();
    while (recipes.size() < count) {
      var recipe = new StringBuilder();
      for (int step = 0; step < length; step++) {
        recipe.append(COMMANDS.get(random.nextInt(COMMANDS.size()))).append(';');
      }
      recipes.add(recipe.toString());
    }
    return recipes;
  }
}
