package dev.shoal.model.display;

/**
 * What an axis measures.
 *
 * @param title with a capital, such as "Spawning biomass"
 * @param unit empty for a pure number
 */
public record Axis(String title, String unit) {
    public static final Axis YEAR = new Axis("Year", "");
    public static final Axis AGE = new Axis("Age", "years");

    /** Such as "Spawning biomass (kt)". */
    public String label() {
        return unit.isEmpty() ? title : title + " (" + unit + ")";
    }
}
