package dev.gatesmith.cells.tcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables a tilde is a line break, and {@code see} records its arguments. */
class InterpreterTest {
  private final List<String> seen = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          set a 2; see $a ${a}x "$a [set a]" {$a [b]} \\$a @ 2,2x,2 2,$a [b],$a
          see a \\~  b ;# not c~# nor \\~see d @ a,b
          set ::env(P) 5; set k P; see $env($k) $::env(P) @ 5,5
          see {*}{a {b c}} {*}[list] {*} @ a,b c,*
          see data[3] data[*] data[7:0] @ data[3],data[*],data[7:0]
          see [expr 5/2] [expr -5/2] [expr 5/2.0] [expr 7 % 4] [expr 2**3] @ 2,-3,2.5,3,8
          set p 5; see [expr $p * .2] [expr {1+$p*(3-1)}] [expr 1e-1*20] @ 1.0,11,2.0
          see [expr max(1,2.5)] [expr round(2.5)] [expr int(-1.5)] [expr double(3)/2] @ 2.5,3,-1,1.5
          see [expr {[info exists x] && $x > 1 ? $x : "none"}] [expr {"a" eq "a" || $x}] @ none,1
          if {1 > 2} {see a} elseif {!0} then {see b} else {see c}; if 0 {see d} {see e} @ b,e
          for {set i 0} {$i < 9} {incr i} {if {$i == 1} continue; if {$i > 2} break; see $i} @ 0,2
          foreach {k v} {a 1 b} {see $k=$v}; set i 2; while {$i} {incr i -1}; see $i @ a=1,b=,0
          see [lsearch {a b c} c] [lsearch -inline -all -not -exact {a b c} b] @ 2,a c
          see [lsearch {ab cb} *x] [lsearch -all {ab c cb} ?b] [lreplace {a b c} -1 -1 x] @ -1,0 2,x a b c
          see [lreplace {a b c} 1 1] [lrange {a b c} end-1 end] [lindex [split x/y /] 1] @ a c,b c,y
          lappend l {a b} ""; see [llength $l] [lindex $l 0] [join [concat {a} {b c}] -] @ 2,a b,a-b-c
          see [catch {see $missing}] [catch {}]; return; see late @ 1,0
          """)
  void aScriptGivesWhatTclGives(String script, String arguments) {
    assertThat(run(script)).isEmpty();
    assertThat(String.join(",", seen)).isEqualTo(arguments);
  }

  @Test
  void windowsLineEndsAndAByteOrderMarkAreRead() {
    run("\uFEFFsee a \\\r~ b\r~see {c}\r~");
    assertThat(seen).containsExactly("a", "b", "c");
  }

  @Test
  void whatIsUnknownIsSkippedWithWhateverDependsOnIt(@TempDir Path folder) {
    String script =
        "exec touch %1$s/a~set f [open %1$s/b w]~see $f~source other.tcl~exec $unset~see end";
    assertThat(run(script.formatted(folder)))
        .containsExactly(
            "x.sdc:1: 'exec' is ignored (2 times)",
            "x.sdc:2: 'set' is ignored: 'open' is not supported",
            "x.sdc:3: 'see' is ignored: 'open' is not supported",
            "x.sdc:4: 'source' is ignored");
    assertThat(seen).containsExactly("end");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          ~see {a~b @ x.sdc:2: a brace is never closed
          see [a~b @ x.sdc:1: a bracket is never closed
          ~~see "a @ x.sdc:3: a quote is never closed
          see {a}b @ x.sdc:1: a space must follow
          if 1 {~see a \\~b~see $x~} @ x.sdc:4: the variable 'x' is not set
          see $::env(PATH) @ the environment is not read
          ~expr 1 + @ x.sdc:2: the expression '1 +' is malformed
          expr 1/0 @ has no finite value
          set a b; expr {$a * 2} @ expected a number, but found 'b'
          lindex @ lindex has too few arguments
          break @ outside a loop
          while 1 {} @ more work than the limit
          while 1 {catch {while 1 {}}} @ more work than the limit
          set a x; while 1 {set a $a$a} @ more work than the limit
          set a {if 1 $a}; if 1 $a @ nest deeper than the limit
          set a {[expr $a]}; expr $a @ nest deeper than the limit
          """)
  void aFaultIsNamedWithItsLine(String script, String message) {
    assertThatThrownBy(() -> run(script))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"see, [", "see, $a(", "expr, (", "expr, -", "expr, 2**", "expr, 1?1:"})
  void deepNestingIsRefusedBeforeTheStackOverflows(String command, String opener) {
    assertThatThrownBy(() -> run(command + " " + opener.repeat(20_000)))
        .hasMessageContaining("nest deeper than the limit");
  }

  /** Returns the notes. */
  private List<String> run(String script) {
    byte[] text = script.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    Source source = Source.read(new ByteArrayInputStream(text), "x.sdc", Limits.DEFAULT);
    var tcl = new Interpreter(source, 500_000);
    tcl.define(
        "see",
        call -> {
          seen.addAll(call.arguments());
          return "";
        });
    tcl.run(Script.parse(source));
    return tcl.notes();
  }
}
