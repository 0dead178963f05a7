package io.sqltcg.report;

import java.util.ArrayList;
import java.util.List;

/** A sentence in which SQL stands between backquotes, cut up so that the SQL can be set off. */
record Prose(List<Stretch> stretches) {
  record Stretch(String plain, String code) {}

  static Prose of(String sentence) {
    String[] pieces = sentence.split("`", -1);
    // MySQL's names bring backquotes of their own, which may leave no way to pair them.
    if (pieces.length % 2 == 0 || sentence.contains("``")) {
      return new Prose(List.of(new Stretch(sentence, "")));
    }
    List<Stretch> stretches = new ArrayList<>();
    for (int at = 0; at < pieces.length; at += 2) {
      stretches.add(new Stretch(pieces[at], at + 1 < pieces.length ? pieces[at + 1] : ""));
    }
    return new Prose(stretches);
  }
}
