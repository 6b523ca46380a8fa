package dev.gatesmith.passes;

import dev.gatesmith.passes.decompose.SharedCofactors;
import dev.gatesmith.passes.dependency.GlobalResubstitution;
import dev.gatesmith.passes.depth.Balance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.passes.refactor.Refactor;
import dev.gatesmith.passes.resubstitute.GuidedResubstitution;
import dev.gatesmith.passes.resubstitute.Resubstitution;
import dev.gatesmith.passes.rewrite.Rewrite;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;

/** Every pass and recipe under its options, with what it promises. */
final class AllPasses {
  record Case(String name, Pass pass, boolean keepsDepth, boolean neverGrows) {
    @Override
    public String toString() {
      return name;
    }
  }

  private AllPasses() {}

  static List<Case> passesAndScripts(long seed) {
    var cases = new ArrayList<Case>();
    for (PassOptions plain : List.of(PassOptions.SIZE, PassOptions.KEEP_DEPTH)) {
      cases.addAll(localPasses(plain));
      cases.addAll(localPasses(plain.withZeroGain(seed)));
      boolean keepDepth = plain.keepDepth();
      cases.add(new Case("sweep " + keepDepth, new Sweep(plain.limit()), keepDepth, true));
      var global = new GlobalResubstitution(plain.limit(), seed);
      cases.add(new Case("global-resub " + keepDepth, global, keepDepth, true));
      cases.add(
          new Case("cofactor " + keepDepth, new SharedCofactors(plain.limit()), keepDepth, true));
      cases.add(new Case("round " + keepDepth, Recipes.round(seed, keepDepth), keepDepth, true));
      var options = new AlgebraicExtraction.Options(2 + Math.floorMod(seed, 5), keepDepth, seed);
      cases.add(new Case(options.toString(), new AlgebraicExtraction(options), false, false));
    }
    cases.add(new Case("fast", Recipes.fast(), true, true));
    cases.add(new Case("polish", Recipes.polish(), true, true));
    cases.add(new Case("size", Recipes.size(), false, true));
    return cases;
  }

  static List<Case> localPasses(PassOptions moves) {
    return List.of(
            new Balance(moves),
            new Rewrite(moves),
            new Refactor(new Refactor.Options(8, moves)),
            new Resubstitution(new Resubstitution.Options(7, 4, moves)),
            new GuidedResubstitution(new GuidedResubstitution.Options(40, 3, 12, moves)))
        .stream()
        .map(p -> new Case(p.getClass().getSimpleName() + " " + moves, p, moves.keepDepth(), true))
        .toList();
  }
}
