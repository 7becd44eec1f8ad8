package dev.shoal.model.display;

/** What a model declares for the checks and the report, which know no model. */
public final class Display {}
