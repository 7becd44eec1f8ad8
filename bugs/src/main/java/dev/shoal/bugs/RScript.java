package dev.shoal.bugs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a model out of the R script that holds it. Nothing is run, and every line keeps its number. */
final class RScript {
    private static final String BLANK = "(?:[\\s\\uFEFF]++|#[^\\n]*+)*+";
    private static final String MODEL = BLANK + "(?:(?:model|data)" + BLANK + "[{;]|var\\s|/\\*)";
    private static final Pattern BARE = Pattern.compile(MODEL);

    /** R's comments and strings, and the head of a function with no arguments, as R2jags and R2WinBUGS take. */
    private static final Pattern PART = Pattern.compile("#[^\\n]*+|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'"
            + "|\\bfunction\\s*+\\(\\s*+\\)" + BLANK + "\\{");

    private static final Pattern BRACE = Pattern.compile("#[^\\n]*+|[{}]");

    private RScript() {}

    /** The text itself, unless it is a script with a model in a string or a function. Lines end in \n. */
    static String unwrap(String text, Consumer<String> notices) {
        if (BARE.matcher(text).lookingAt()) {
            return text;
        }
        List<String> models = new ArrayList<>();
        Matcher part = PART.matcher(text);
        for (int from = 0; models.size() < 2 && part.find(from); ) {
            from = part.end();
            char first = text.charAt(part.start());
            if (first == 'f') {
                from = closing(text, from);
                String body = text.substring(part.end(), from);
                if (body.contains("~")) {
                    // R needs an operator between a distribution and its bounds.
                    models.add(lineEnds(text, part.end()) + "model {" + body.replace("%_%", "   "));
                }
            } else if (first != '#'
                    && BARE.matcher(text).region(part.start() + 1, from).lookingAt()) {
                models.add(lineEnds(text, part.start()) + text.substring(part.start() + 1, from - 1));
            }
        }
        if (models.isEmpty()) {
            return text;
        }
        if (models.size() > 1) {
            throw Refusal.at(firstLine(models.get(1)), "A second model begins here. Keep one model in a file.");
        }
        notices.accept("The model is taken from the R code around it, from line " + firstLine(models.get(0))
                + ". That code is not run: no data or settings come from it.");
        return models.get(0);
    }

    /** The place after the brace that closes one just opened. */
    private static int closing(String text, int from) {
        Matcher brace = BRACE.matcher(text).region(from, text.length());
        int depth = 1;
        while (depth > 0 && brace.find()) {
            depth += brace.group().equals("{") ? 1 : brace.group().equals("}") ? -1 : 0;
        }
        return depth == 0 ? brace.end() : text.length();
    }

    private static String lineEnds(String text, int before) {
        return text.substring(0, before).replaceAll("[^\\n]++", "");
    }

    private static int firstLine(String model) {
        return 1 + (int) model.lines().takeWhile(String::isBlank).count();
    }
}
