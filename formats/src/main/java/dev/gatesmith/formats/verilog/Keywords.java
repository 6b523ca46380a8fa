package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.text.NameTable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** The reserved words. Readers know Verilog's; writers also avoid SystemVerilog's. */
final class Keywords {
  private static final String VERILOG =
      """
      always and assign automatic begin buf bufif0 bufif1 case casex casez cmos deassign default \
      defparam disable edge else end endcase endfunction endgenerate endmodule endprimitive \
      endspecify endtable endtask event for force forever fork function generate genvar highz0 \
      highz1 if ifnone initial inout input integer join large localparam macromodule medium module \
      nand negedge nmos nor not notif0 notif1 or output parameter pmos posedge primitive pull0 \
      pull1 pulldown pullup rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 \
      rtranif1 scalared signed small specify specparam strong0 strong1 supply0 supply1 table task \
      time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned uwire vectored wait \
      wand weak0 weak1 while wire wor xnor xor always_comb always_ff always_latch""";

  /** Reserved by SystemVerilog or by some tools. They are read as names, and written escaped. */
  private static final String ELSEWHERE =
      """
      accept_on alias assert assume before bind bins binsof bit bool break byte cell chandle \
      checker class clocking config const constraint context continue cover covergroup coverpoint \
      cross design dist do endchecker endclass endclocking endconfig endgroup endinterface \
      endpackage endprogram endproperty endsequence enum eventually expect export extends extern \
      final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies \
      import incdir include inside instance int interconnect interface intersect join_any \
      join_none let liblist library local logic longint matches modport nettype new nexttime \
      noshowcancelled null package packed priority program property protected pulsestyle_ondetect \
      pulsestyle_onevent pure rand randc randcase randsequence ref reject_on restrict return \
      s_always s_eventually s_nexttime s_until s_until_with sequence shortint shortreal \
      showcancelled soft solve static string strong struct super sync_accept_on sync_reject_on \
      tagged this throughout timeprecision timeunit type typedef union unique unique0 until \
      until_with untyped use var virtual void wait_order weak wildcard with within wreal""";

  private static final Set<String> AVOIDED = Set.of((VERILOG + " " + ELSEWHERE).split(" ", -1));
  private static final NameTable TABLE;
  private static final List<String> WORDS = List.of(VERILOG.split(" ", -1));

  static {
    TABLE = new NameTable(VERILOG.getBytes(StandardCharsets.US_ASCII));
    int at = 0;
    for (String word : WORDS) {
      TABLE.intern(at, at + word.length());
      at += word.length() + 1;
    }
  }

  private Keywords() {}

  /** The keyword at a range of a text, or the empty string. */
  static String find(byte[] text, int from, int to) {
    // Every keyword's second character is a lower-case letter, and few net names' is.
    int id = to - from < 2 || text[from + 1] < 'a' ? -1 : TABLE.find(text, from, to);
    return id < 0 ? "" : WORDS.get(id);
  }

  static boolean isAvoided(String name) {
    return AVOIDED.contains(name);
  }

  static boolean startsName(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean continuesName(int c) {
    return startsName(c) || isDigit(c) || c == '$';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
