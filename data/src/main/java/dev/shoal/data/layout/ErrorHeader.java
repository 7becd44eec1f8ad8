package dev.shoal.data.layout;

import dev.shoal.data.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A header over the errors of an index, such as "se", "cpue_se_log" or "CV survey".
 *
 * @param subject the rest of the header, as a {@link Names#key}; empty if there is none
 */
record ErrorHeader(String subject, Scale scale) {
    /** What the numbers are errors of. */
    enum Scale {
        /** The logarithm of the index, which makes them its CV. */
        LOG,
        /** The index itself. */
        NATURAL,
        UNKNOWN
    }

    static final String CV = "cv";
    static final String PLAIN = "se";
    static final String NATURAL = "se_natural";

    private static final int LONGEST = 2;
    private static final Map<String, Scale> TERMS = Map.ofEntries(
            Map.entry(CV, Scale.LOG),
            Map.entry("selog", Scale.LOG),
            Map.entry("logse", Scale.LOG),
            Map.entry("sdlog", Scale.LOG),
            Map.entry("logsd", Scale.LOG),
            Map.entry("senatural", Scale.NATURAL),
            Map.entry(PLAIN, Scale.UNKNOWN),
            Map.entry("sd", Scale.UNKNOWN),
            Map.entry("stderr", Scale.UNKNOWN),
            Map.entry("stderror", Scale.UNKNOWN),
            Map.entry("standarderror", Scale.UNKNOWN));

    /** The term is one or two words at either end. */
    static Optional<ErrorHeader> of(String header) {
        List<String> words = Names.words(header);
        int all = words.size();
        for (int n = Math.min(LONGEST, all); n > 0; n--) {
            Optional<ErrorHeader> found = of(words.subList(all - n, all), words.subList(0, all - n));
            if (found.isEmpty()) {
                found = of(words.subList(0, n), words.subList(n, all));
            }
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<ErrorHeader> of(List<String> term, List<String> subject) {
        return Optional.ofNullable(TERMS.get(String.join("", term)))
                .map(scale -> new ErrorHeader(String.join("", subject), scale));
    }

    /** The columns of errors on an unknown scale. Beside standard errors, a standard deviation is of the samples. */
    static List<Integer> plainOnes(Block block) {
        List<Integer> all = block.positions(header ->
                of(header).filter(error -> error.scale() == Scale.UNKNOWN).isPresent());
        List<Integer> errors = all.stream()
                .filter(position -> !Names.words(block.name(position)).contains("sd"))
                .toList();
        return errors.isEmpty() ? all : errors;
    }

    String text() {
        String term = switch (scale) {
            case LOG -> "se_log";
            case NATURAL -> NATURAL;
            case UNKNOWN -> PLAIN;
        };
        return subject.isEmpty() ? term : subject + "_" + term;
    }
}
