package dev.gatesmith.mapper.match;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.List;

/** Cubes as arrays of literals, longest first. */
final class SumOfProducts {
  private SumOfProducts() {}

  /** An irredundant cover of a function or its negation; empty if it has too many cubes. */
  static List<int[]> of(long[] table, int variables, boolean negated, int maxCubes) {
    long[] on = negated ? TruthTables.complement(table) : table;
    Cover cover = Isop.cover(on, on, variables, maxCubes).orElse(null);
    var cubes = new ArrayList<int[]>();
    for (int cube = 0; cover != null && cube < cover.cubeCount(); cube++) {
      int[] literals = cover.literals(cube);
      int at = cubes.size();
      while (at > 0 && cubes.get(at - 1).length < literals.length) {
        at--;
      }
      cubes.add(at, literals);
    }
    return cubes;
  }

  /** The cubes of a shape, over variables counted from 0. */
  static List<int[]> ofShape(long shape) {
    var cubes = new ArrayList<int[]>();
    int variable = 0;
    for (long rest = shape; rest != 0; rest >>>= 4) {
      int[] cube = new int[(int) rest & 15];
      for (int i = 0; i < cube.length; i++) {
        cube[i] = Literal.of(variable++);
      }
      cubes.add(cube);
    }
    return cubes;
  }

  static int literalCount(List<int[]> cubes) {
    int count = 0;
    for (int[] cube : cubes) {
      count += cube.length;
    }
    return count;
  }
}
