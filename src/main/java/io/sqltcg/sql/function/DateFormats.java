package io.sqltcg.sql.function;

import io.sqltcg.sql.plan.Routine;
import io.sqltcg.sql.plan.Scalar;
import io.sqltcg.sql.source.Span;
import io.sqltcg.sql.type.Datum;
import io.sqltcg.sql.type.SqlType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Translates the engines' patterns for dates into Java's, which H2 takes. */
final class DateFormats {
  /** Each code with its pattern, longer codes first; a code without one has no equal in Java. */
  private static final Map<String, String> CODES =
      Map.of(
          "mysql",
          "%Y=yyyy %y=yy %m=MM %c=M %M=MMMM %b=MMM %d=dd %e=d %j=DDD %W=EEEE %a=EEE %H=HH %k=H %h=hh"
              + " %I=hh %l=h %i=mm %s=ss %S=ss %f=SSSSSS %p=a %T=HH:mm:ss %%='%' %=",
          "sqlite",
          "%Y=yyyy %m=MM %d=dd %j=DDD %H=HH %I=hh %M=mm %S=ss %f=ss.SSS %p=a %F=yyyy-MM-dd %T=HH:mm:ss"
              + " %R=HH:mm %%='%' %=",
          "template",
          "FMMonth=MMMM FMDay=EEEE FMDD=d FMMM=M YYYY=yyyy yyyy=yyyy RRRR=yyyy HH24=HH hh24=HH HH12=hh"
              + " hh12=hh Month= MONTH= month= Mon=MMM MON= mon= Day= DDD=DDD YY=yy yy=yy MM=MM mm=MM"
              + " DD=dd dd=dd Dy=EEE HH=hh hh=hh MI=mm mi=mm SS=ss ss=ss MS=SSS US=SSSSSS AM=a PM=a Q=Q",
          "dotnet",
          "yyyy=yyyy yy=yy MMMM=MMMM MMM=MMM MM=MM dddd=EEEE ddd=EEE dd=dd HH=HH hh=hh mm=mm ss=ss"
              + " fff=SSS tt=a");

  private DateFormats() {}

  static Scalar format(
      Scalar moment, Scalar format, String style, Conversions conversions, Span span) {
    Optional<String> pattern = Nodes.textOf(format).flatMap(text -> pattern(text, style));
    if (pattern.isPresent() && Times.isMoment(moment.type())) {
      return Nodes.call(
          "format",
          "FORMATDATETIME({0}, {1}, 'en', 'UTC')",
          conversions.text(),
          span,
          Times.timestamp(moment),
          conversions.string(pattern.get(), format.span()));
    }
    Optional<String> h2 =
        style.equals("template") ? Optional.of("TO_CHAR({0}, {1})") : Optional.empty();
    return new Scalar.Call(
        new Routine("format", h2, true, Routine.Fidelity.APPROXIMATE),
        List.of(moment, format),
        conversions.text(),
        span);
  }

  static Scalar parse(
      Scalar text, Scalar format, String style, Conversions conversions, Span span) {
    Optional<String> pattern =
        Nodes.textOf(format)
            .flatMap(
                written ->
                    pattern(
                        written.replaceAll("(?i)month", "FMMonth").replaceAll("MON|mon", "Mon"),
                        style));
    SqlType type = SqlType.TIMESTAMP.withScale(0);
    Optional<Datum> known =
        pattern.flatMap(java -> Nodes.textOf(text).flatMap(written -> parsed(written, java)));
    if (known.isPresent()) {
      return new Scalar.Literal(known.get(), type, span);
    } else if (pattern.isEmpty()) {
      return Nodes.opaque("parse", List.of(text, format), type, span);
    }
    return Nodes.call(
        "parse",
        "CAST(PARSEDATETIME({0}, {1}, 'en', 'UTC') AS TIMESTAMP)",
        type,
        span,
        text,
        conversions.string(pattern.get(), format.span()));
  }

  private static Optional<Datum> parsed(String text, String pattern) {
    try {
      DateTimeFormatter reader =
          new java.time.format.DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .parseLenient()
              .appendPattern(pattern)
              .toFormatter(Locale.ENGLISH);
      TemporalAccessor fields = reader.parse(text);
      LocalTime time = fields.query(TemporalQueries.localTime());
      return Optional.of(
          new Datum.Timestamp(
              LocalDate.from(fields).atTime(time == null ? LocalTime.MIDNIGHT : time)));
    } catch (DateTimeException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<String> pattern(String format, String style) {
    String[] codes = Objects.requireNonNull(CODES.get(style)).split(" ", -1);
    boolean marked = codes[0].startsWith("%");
    StringBuilder pattern = new StringBuilder();
    String rest = format;
    while (!rest.isEmpty()) {
      String remaining = rest;
      Optional<String> code =
          Arrays.stream(codes)
              .filter(entry -> remaining.startsWith(entry.substring(0, entry.indexOf('='))))
              .findFirst();
      char next = rest.charAt(0);
      if (code.isPresent()
          ? code.get().endsWith("=")
          : next == '\'' || (!marked && (Character.isLetter(next) || next == '"'))) {
        return Optional.empty();
      }
      String piece =
          code.map(entry -> entry.substring(entry.indexOf('=') + 1))
              .orElse("-/:., ".indexOf(next) >= 0 ? String.valueOf(next) : "'" + next + "'");
      if (piece.startsWith("'") && pattern.toString().endsWith("'")) {
        pattern.setLength(pattern.length() - 1);
        piece = piece.substring(1);
      }
      pattern.append(piece);
      rest = rest.substring(code.map(entry -> entry.indexOf('=')).orElse(1));
    }
    return Optional.of(pattern.toString());
  }
}
