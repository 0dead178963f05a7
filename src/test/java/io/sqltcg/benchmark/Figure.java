package io.sqltcg.benchmark;

import java.util.List;
import java.util.Locale;

/** One row of the benchmark's table. */
record Figure(String work, String measured, String baseline, String goal, boolean met) {
  String markdown() {
    return "| " + String.join(" | ", work, measured, baseline, goal, met ? "yes" : "no") + " |";
  }

  static String time(double milliseconds) {
    return milliseconds >= 1000
        ? String.format(Locale.ROOT, "%.2f s", milliseconds / 1000)
        : String.format(Locale.ROOT, milliseconds < 100 ? "%.1f ms" : "%.0f ms", milliseconds);
  }

  static String times(double ratio) {
    return String.format(Locale.ROOT, "%.2f times", ratio);
  }

  /** A time, and how many times the baseline it is. */
  static String against(double milliseconds, double baseline) {
    return time(milliseconds) + ", " + times(milliseconds / baseline);
  }

  /** The value that the given share of the values does not pass. */
  static double quantile(List<Double> values, double share) {
    if (values.isEmpty()) {
      throw new IllegalStateException("no input gave a result to measure");
    }
    return values.stream().sorted().toList().get((int) (share * values.size()));
  }

  static double median(List<Double> values) {
    return quantile(values, 0.5);
  }
}
