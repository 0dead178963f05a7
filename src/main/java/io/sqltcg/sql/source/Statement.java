package io.sqltcg.sql.source;

/**
 * One statement of a script.
 *
 * @param span the statement without its terminator
 * @param comments what lies between the statement before and this one
 * @param command whether it is a line for the client program, such as psql, and not SQL
 * @param terminated whether a terminator ended it, and not just the start of another statement
 */
public record Statement(Span span, Span comments, boolean command, boolean terminated) {}
