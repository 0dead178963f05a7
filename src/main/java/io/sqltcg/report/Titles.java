package io.sqltcg.report;

import io.sqltcg.ViewResult;
import io.sqltcg.ViewSource;

/** What the reports call a view, and the two sides of a comparison. */
final class Titles {
  private Titles() {}

  static String of(ViewResult view) {
    return view.other()
        .map(ViewSource::name)
        .filter(name -> !name.equals(view.view()))
        .map(name -> view.view() + " and " + name)
        .orElse(view.view());
  }

  static String first(ViewResult view) {
    return isRevision(view) ? "now" : view.view();
  }

  static String second(ViewResult view) {
    return isRevision(view) ? "in the base" : view.other().orElseThrow().name();
  }

  private static boolean isRevision(ViewResult view) {
    return view.other().filter(other -> other.name().equals(view.view())).isPresent();
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
