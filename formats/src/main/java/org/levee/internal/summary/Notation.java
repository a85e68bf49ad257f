package org.levee.internal.summary;

import java.util.List;
import org.levee.internal.text.Figures;

/** How a table is set: in ASCII for a terminal, or with mathematical signs for the report. */
public enum Notation {
  PLAIN,
  TYPESET;

  String either(String plain, String typeset) {
    return this == PLAIN ? plain : typeset;
  }

  String brief(double value) {
    return either(Figures.brief(value), Numerals.brief(value));
  }

  /** Returns a label and its value. */
  List<String> row(String plain, String typeset, String value) {
    return List.of(either(plain, typeset), value);
  }
}
