package io.sqltcg.export;

import io.sqltcg.Finding;
import io.sqltcg.Report;
import io.sqltcg.ViewResult;
import io.sqltcg.ViewStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;

/**
 * The findings that a project knows of and lives with. Each is told by its view, its rule and the
 * text that it blames, so that it stays known when lines move. Any thread may use a baseline.
 */
public final class Baseline {
  private static final int FORMAT_VERSION = 1;
  private static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::view).thenComparing(Entry::rule).thenComparing(Entry::subject);

  private record Entry(String view, String rule, String subject) {
    /** Layout and letter case may change too. */
    Entry loosely() {
      return new Entry(view, rule, subject.replaceAll("\\s", "").toLowerCase(Locale.ROOT));
    }
  }

  private final List<Entry> entries;
  private final Set<Entry> known;
  private final Set<Entry> recorded = new ConcurrentSkipListSet<>(ORDER);

  private Baseline(List<Entry> entries) {
    this.entries = entries;
    this.known = entries.stream().map(Entry::loosely).collect(Collectors.toSet());
  }

  public static Baseline empty() {
    return new Baseline(List.of());
  }

  /**
   * Reads a file that {@link #write} wrote.
   *
   * @throws SqltcgException if it is missing, malformed or of a newer version
   */
  public static Baseline read(Path file) {
    JsonValue document = JsonValue.read(file);
    document.requireVersion(FORMAT_VERSION);
    document.allowOnly("formatVersion", "findings");
    List<Entry> entries = new ArrayList<>();
    for (JsonValue entry : document.required("findings").items()) {
      entry.allowOnly("view", "rule", "subject");
      entries.add(
          new Entry(
              entry.required("view").text(),
              entry.required("rule").text(),
              entry.required("subject").text()));
    }
    return new Baseline(entries);
  }

  public boolean contains(String view, Finding finding) {
    return known.contains(new Entry(view, finding.rule(), finding.subject()).loosely());
  }

  /** Notes a finding for {@link #write}. It is known from then on, so the answer is true. */
  public boolean record(String view, Finding finding) {
    recorded.add(new Entry(view, finding.rule(), finding.subject()));
    return true;
  }

  /**
   * Writes what was recorded, and the old entries that the check could not have found again.
   *
   * @param rules those that the check ran
   * @return the number of entries
   */
  public int write(Path file, Report check, Collection<String> rules) {
    Set<String> decided =
        check.views().stream()
            .filter(view -> view.status() == ViewStatus.PASSED)
            .map(ViewResult::view)
            .collect(Collectors.toSet());
    Set<Entry> all = new TreeSet<>(ORDER);
    all.addAll(recorded);
    entries.stream()
        .filter(old -> !decided.contains(old.view()) || !rules.contains(old.rule()))
        .forEach(all::add);
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("findings", all.stream().map(Baseline::members).toList());
    AtomicFiles.write(file, Json.of(document));
    return all.size();
  }

  private static Map<String, String> members(Entry entry) {
    Map<String, String> members = new LinkedHashMap<>();
    members.put("view", entry.view());
    members.put("rule", entry.rule());
    members.put("subject", entry.subject());
    return members;
  }
}
