package dev.gatesmith.cells.sdc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Something that a constraint can name. Each kind is numbered from 0. */
record SdcObject(Kind kind, int index) {
  static final SdcObject DESIGN = new SdcObject(Kind.DESIGN, 0);

  private static final Pattern HANDLE =
      Pattern.compile("<(INPUT|OUTPUT|CLOCK|REGISTER|DESIGN):(\\d{1,9})>");

  enum Kind {
    INPUT,
    OUTPUT,
    CLOCK,
    REGISTER,
    DESIGN
  }

  /** Null if the word is no {@link #handle}. */
  static @Nullable SdcObject ofHandle(String word) {
    Matcher parts = HANDLE.matcher(word);
    return parts.matches()
        ? new SdcObject(Kind.valueOf(parts.group(1)), Integer.parseInt(parts.group(2)))
        : null;
  }

  /** What stands for the object in a Tcl list. A name would not tell a clock from its port. */
  String handle() {
    return "<" + kind + ":" + index + ">";
  }
}
