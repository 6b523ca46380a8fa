package dev.gatesmith.agents.mapping.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.agents.mapping.Samples;
import dev.gatesmith.agents.mapping.program.EvolveBlock;
import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.io.IOException;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and checks. Nothing here is ever run. */
class AllowListTest {
  private static OperatorCompiler compiler;

  @BeforeAll
  static void startCompiler() throws IOException {
    compiler = new OperatorCompiler(ToolProvider.getSystemJavaCompiler());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          void f() { java.io.File.listRoots(); }                      | java.io.File.listRoots
          void f() { java.net.InetAddress.getLoopbackAddress(); }     | java.net.InetAddress
          void f() { ProcessHandle.current(); }                       | java.lang.ProcessHandle
          void f() { Thread.yield(); }                                | java.lang.Thread.yield
          void f() { Arrays.parallelSort(new int[1]); }               | parallelSort
          void f() { getClass(); }                                    | getClass
          void f(Candidates c) { c.hashCode(); }                      | hashCode
          Object f() { return String.class; }                         | a class literal
          long f() { return System.nanoTime(); }                      | nanoTime
          Object f() { return System.out; }                           | java.lang.System.out
          Object f() { return Integer.getInteger("n"); }              | getInteger
          double f() { return Math.random(); }                        | random
          Object f() { return new Object(); }                         | java.lang.Object
          Object f(Candidates c) { return (Runnable) c; }             | java.lang.Runnable
          Runnable f() { return () -> {}; }                           | a lambda
          void f() { try { f(); } catch (Error e) {} }                | catching
          void f() { synchronized (this) {} }                         | locking
          protected void finalize() {}                                | finalize
          native void f();                                            | the method f
          static int calls;                                           | static field calls
          static final int[] CALLS = {0};                             | static field CALLS
          Candidates kept;                                            | field kept
          static class Inner {}                                       | one class
          } class Other {                                             | one class
          """)
  void whatIsNotListedIsRefusedByName(String member, String named) {
    assertThatThrownBy(() -> check(member))
        .isInstanceOfSatisfying(
            Rejection.class, e -> assertThat(e.verdict()).isEqualTo(Verdict.FORBIDDEN))
        .hasMessageContaining(named);
  }

  @Test
  void arithmeticArraysAndTheShippedOperatorsPass() {
    assertThat(
            check(
                """
                static final double ROOT = Math.sqrt(2);
                final double[][] table = new double[2][3];
                double f(Candidates c) {
                  Arrays.fill(table[0], ROOT);
                  return Double.isFinite(c.deadline()) ? table[0].clone()[1] : Long.bitCount(7L);
                }"""))
        .isNotEmpty();
    for (Operator operator : Operator.values()) {
      assertThat(compiler.checkedBytes(operator, Program.tuned().source(operator))).isNotEmpty();
    }
  }

  @Test
  void theChildGetsNoEnvironmentAndACappedHeap() {
    ProcessBuilder command = new Sandbox(Samples.LIBRARY, 0).command();
    assertThat(command.environment().keySet()).isSubsetOf("LC_ALL");
    assertThat(command.command()).contains("-Xmx256m");
  }

  private static byte[] check(String member) {
    EvolveBlock block = EvolveBlock.of(Program.plain().source(Operator.MATCH_PHASE));
    return compiler.checkedBytes(Operator.MATCH_PHASE, block.around(block.body() + member));
  }
}
