package dev.shoal.model;

/** A named set of options and priors for a bundled stock. */
public record Scenario(String name, String description, Settings settings) {}
