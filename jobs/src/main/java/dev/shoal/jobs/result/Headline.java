package dev.shoal.jobs.result;

/**
 * A quantity that an assessor looks at first.
 *
 * @param unit empty for a pure number
 */
public record Headline(String variable, String unit, String description) {}
