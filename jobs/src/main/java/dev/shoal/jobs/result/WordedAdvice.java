package dev.shoal.jobs.result;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a stored warning that has no advice of its own, and whose message may hold commands and flags instead. */
final class WordedAdvice {
    private static final Pattern RESUME =
            Pattern.compile(" (?:To go on|If it is no longer running)[^:]*: shoal resume RUN(?: --target-ess (\\S+))?");
    private static final Pattern TARGET_ACCEPT = Pattern.compile("--target-accept (0\\.9+)");

    private WordedAdvice() {}

    static Warning separate(String code, String message) {
        List<Advice> advice = new ArrayList<>();
        Matcher resume = RESUME.matcher(message);
        // Further draws do not cure divergences, whatever the message says.
        if (resume.find() && !message.contains("of transitions diverged")) {
            String target = resume.group(1);
            advice.add(target == null ? Advice.GO_ON : Advice.converge(Double.parseDouble(target)));
        }
        Matcher accept = TARGET_ACCEPT.matcher(message);
        if (accept.find()) {
            advice.add(Advice.shorterSteps(Double.parseDouble(accept.group(1))));
        }
        String words = resume.replaceAll("")
                .replaceAll("Draw more with shoal resume RUN --draws (\\d+)", "Go on to $1 draws a chain")
                .replace("--sampler ", "the sampler ")
                .replace("--target-accept ", "a target acceptance of ")
                .replace("--seed", "seed")
                .replace("--inits", "initial values")
                .replace("--warmup", "warm-up")
                .replace(" (--prior)", "");
        return new Warning(code, words, advice);
    }
}
