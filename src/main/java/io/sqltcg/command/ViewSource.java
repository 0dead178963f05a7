package io.sqltcg.command;

import io.sqltcg.Place;
import java.time.LocalDateTime;
import java.util.Optional;

/**
 * A view as the user wrote it.
 *
 * @param name the view's name, with its schema if it has one
 * @param place where the statement stands
 * @param text the whole statement
 * @param select a query that returns the view's rows, in the schema's dialect
 * @param clock the time at which its results hold, if it reads the clock
 */
public record ViewSource(
    String name, Place place, String text, String select, Optional<LocalDateTime> clock) {}
