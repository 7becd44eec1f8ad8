package dev.shoal.report.document;

import org.jspecify.annotations.Nullable;

/** A report's title, and the line beneath it. */
public record Heading(String title, String subtitle) {
    /** A longer one is a description, with its credits. */
    private static final int LONGEST_NAME = 60;

    /** How a stock or a model that was given no name begins. */
    private static final String UNNAMED = "the user's own ";

    /** A stock's name heads the report if it has one, and otherwise the subject does, which is the model. */
    public static Heading of(String kind, String subject, String stock) {
        return stock.length() <= LONGEST_NAME && !stock.startsWith(UNNAMED)
                ? new Heading(kind + ": " + stock, "Model: " + subject + ".")
                : new Heading(kind + ": " + subject, stock.startsWith(UNNAMED) ? "" : Phrases.upper(stock) + ".");
    }

    public static Heading of(String kind, String model, @Nullable String scenario, String stock) {
        return of(kind, Phrases.subject(model, scenario), stock);
    }

    public Heading adding(String sentence) {
        return new Heading(title, (subtitle + " " + sentence).strip());
    }
}
