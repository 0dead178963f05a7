package io.sqltcg.sql.function;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The length that an interval's text names: so many months, and a fixed time. */
record IntervalText(long months, Duration time) {
  private static final IntervalText ZERO = new IntervalText(0, Duration.ZERO);
  private static final List<String> FIELDS =
      List.of("year", "month", "day", "hour", "minute", "second");
  private static final String AMOUNT = "[-+]?(?:\\d{1,10}(?:\\.\\d{0,9})?|\\.\\d{1,9})";
  private static final Pattern PART =
      Pattern.compile(
          "\\s*(?:([-+]?)(\\d{1,9}):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d{1,9})?))?|("
              + AMOUNT
              + ")\\s*([a-z]*)),?");
  private static final Map<String, Long> MONTHS =
      Map.of(
          "millennium",
          12000L,
          "century",
          1200L,
          "decade",
          120L,
          "year",
          12L,
          "quarter",
          3L,
          "month",
          1L);
  private static final Map<String, Long> MICROSECONDS =
      Map.of(
          "week", 604_800_000_000L,
          "day", 86_400_000_000L,
          "hour", 3_600_000_000L,
          "minute", 60_000_000L,
          "second", 1_000_000L,
          "millisecond", 1_000L,
          "microsecond", 1L);

  /**
   * Reads {@code 1 day 02:00}, {@code P1DT2H}, or {@code 1 2} with a unit of {@code day to hour}.
   */
  static Optional<IntervalText> parse(String written, String unit) {
    String text = written.strip().toLowerCase(Locale.ROOT).replaceFirst("^@", "");
    if (unit.contains(" to ") || text.matches("-?\\d+-\\d+")) {
      return fields(text, unit.contains(" to ") ? unit : "year to month");
    } else if (text.startsWith("p")) {
      text = text.substring(1).replaceFirst("^([^t]*\\d)m", "$1mon").replace('t', ' ');
    }
    boolean ago = text.endsWith(" ago");
    Matcher part = PART.matcher(text).region(0, text.length() - (ago ? 4 : 0));
    Optional<IntervalText> total = text.isEmpty() ? Optional.empty() : Optional.of(ZERO);
    while (total.isPresent() && part.regionStart() < part.regionEnd()) {
      if (!part.lookingAt()) {
        return Optional.empty();
      }
      // A bare number is seconds, or days if a time follows it.
      String bare = text.indexOf(':', part.end()) > 0 ? "day" : "second";
      String fallback = unit.isEmpty() ? bare : unit;
      Optional<IntervalText> next =
          part.group(5) != null
              ? of(
                  new BigDecimal(part.group(5)), part.group(6).isEmpty() ? fallback : part.group(6))
              : fields(
                  part.group().strip(),
                  part.group(4) == null ? "hour to minute" : "hour to second");
      total = next.map(total.get()::plus);
      part.region(part.end(), part.regionEnd());
    }
    return ago ? total.map(IntervalText::negated) : total;
  }

  /** So many of a unit; a fraction of a month counts as that share of 30 days. */
  static Optional<IntervalText> of(BigDecimal amount, String word) {
    String singular = word.equals("s") || word.equals("ms") ? word : word.replaceFirst("s$", "");
    String unit =
        switch (singular) {
          case "y", "yr" -> "year";
          case "mon" -> "month";
          case "w" -> "week";
          case "d" -> "day";
          case "h", "hr" -> "hour";
          case "m", "min" -> "minute";
          case "s", "sec" -> "second";
          case "ms" -> "millisecond";
          default -> singular;
        };
    Long months = MONTHS.get(unit);
    Long microseconds = MICROSECONDS.get(unit);
    if (months != null) {
      BigDecimal all = amount.multiply(BigDecimal.valueOf(months));
      BigDecimal rest = all.remainder(BigDecimal.ONE).multiply(BigDecimal.valueOf(30 * 86_400L));
      return Optional.of(new IntervalText(all.longValue(), Duration.ofSeconds(rest.longValue())));
    } else if (microseconds != null) {
      BigDecimal seconds = amount.multiply(BigDecimal.valueOf(microseconds)).movePointLeft(6);
      long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue();
      return Optional.of(new IntervalText(0, Duration.ofSeconds(seconds.longValue(), nanos)));
    }
    return Optional.empty();
  }

  private static Optional<IntervalText> fields(String text, String range) {
    String[] amounts = text.replaceFirst("^[-+]", "").split("[-: ]+", -1);
    int last = FIELDS.indexOf(range.substring(range.lastIndexOf(' ') + 1));
    int first = last + 1 - amounts.length;
    IntervalText total = ZERO;
    for (int i = 0; i < amounts.length; i++) {
      if (first < 0 || !amounts[i].matches(AMOUNT)) {
        return Optional.empty();
      }
      total = total.plus(of(new BigDecimal(amounts[i]), FIELDS.get(first + i)).orElseThrow());
    }
    return Optional.of(text.startsWith("-") ? total.negated() : total);
  }

  private IntervalText plus(IntervalText other) {
    return new IntervalText(months + other.months, time.plus(other.time));
  }

  private IntervalText negated() {
    return new IntervalText(-months, time.negated());
  }
}
