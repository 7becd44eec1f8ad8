package dev.shoal.model.operating;

/** A named number of the OMP input. The unit of a pure number is empty. */
public record Quantity(String name, String unit, String description) {}
