package io.sqltcg.command;

/**
 * What tells one finding from all others, wherever its line moves.
 *
 * @param subject the text that it blames
 */
public record FindingKey(String view, String rule, String subject) {}
