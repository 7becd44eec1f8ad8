package dev.shoal.model;

/**
 * A warning that a model wants given when a condition holds at the mode, or in more than a share of the draws.
 *
 * @param code a short snake_case name for programs
 * @param condition what was seen, as a clause that "in 12% of draws" or "at the mode" can follow
 * @param advice what it means and what to do next, in sentences
 */
public record Alert(String code, double share, String condition, String advice) {
    /** One that only a single point can raise, since no more than all the draws can meet its condition. */
    public static Alert atPoint(String code, String condition, String advice) {
        return new Alert(code, 1, condition, advice);
    }
}
