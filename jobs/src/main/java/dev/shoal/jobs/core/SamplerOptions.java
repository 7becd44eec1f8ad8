package dev.shoal.jobs.core;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Fields;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.Labels;
import dev.shoal.model.Domain;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.SamplerSettings;
import dev.shoal.sampler.StoppingRule;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The sampling flags of a job, each null unless it was given. Values out of range are an {@link InputException}. */
public record SamplerOptions(
        @Nullable Algorithm algorithm,
        @Nullable Integer chains,
        @Nullable Integer warmup,
        @Nullable Integer draws,
        @Nullable Integer thin,
        @Nullable Double targetEss,
        @Nullable Double targetAccept,
        @Nullable Double maxSeconds,
        @Nullable Long seed,
        @Nullable Integer threads,
        @Nullable Integer lanes) {

    public static final SamplerOptions NONE =
            new SamplerOptions(null, null, null, null, null, null, null, null, null, null, null);

    static final List<String> KEYS = List.of(
            "algorithm",
            "chains",
            "warmup",
            "draws",
            "thin",
            "target_ess",
            "target_accept",
            "max_seconds",
            "seed",
            "threads",
            "lanes");

    /** A summary ranks all draws of a variable at once, in about 70 bytes each. */
    public static final int MAX_TOTAL_DRAWS = 20_000_000;

    public static final int MAX_WARMUP = 10_000_000;

    public SamplerOptions {
        Faults faults = new Faults();
        require("chains", chains, Domain.closed(1, 1024), faults);
        require("warmup", warmup, Domain.closed(0, MAX_WARMUP), faults);
        require("draws", draws, Domain.closed(1, MAX_TOTAL_DRAWS), faults);
        require("thin", thin, Domain.closed(1, 100_000), faults);
        require("target_ess", targetEss, Domain.openClosed(0, 1_000_000), faults);
        require("target_accept", targetAccept, Domain.open(0, 1), faults);
        require("max_seconds", maxSeconds, Domain.POSITIVE, faults);
        require("threads", threads, Domain.closed(1, 1024), faults);
        require("lanes", lanes, Domain.atLeast(1), faults);
        faults.throwIfAny();
        if (chains != null && draws != null && (long) chains * draws > MAX_TOTAL_DRAWS) {
            throw new InputException(chains + " chains of " + draws + " draws are more than the limit of "
                    + MAX_TOTAL_DRAWS + " in all. Keep fewer draws, and raise thin for a longer run.");
        }
    }

    private static void require(String key, @Nullable Number value, Domain domain, Faults faults) {
        if (value != null && !domain.contains(value.doubleValue())) {
            faults.add(Fault.at("sampler." + key, key + " must be " + domain.describe() + ", not " + value + "."));
        }
    }

    /** The algorithm of that name, or else an {@link InputException}. */
    public static Algorithm algorithm(String label) {
        return Labels.find(Algorithm.class, label, "sampler");
    }

    /** These options where they are given, and else the others. */
    public SamplerOptions over(SamplerOptions base) {
        return of(base.toJson().setAll(toJson()));
    }

    public SamplerOptions without(String... keys) {
        return of(toJson().remove(List.of(keys)));
    }

    public SamplerOptions only(String... keys) {
        return of(toJson().retain(keys));
    }

    public SamplerOptions orSeed(long fallback) {
        return seed != null ? this : of(toJson().put("seed", fallback));
    }

    /** Small enough for R and JavaScript to hold exactly. */
    public SamplerOptions orRandomSeed() {
        return orSeed(ThreadLocalRandom.current().nextInt(1, 1_000_000_000));
    }

    /** With a seed, and with the defaults that do not depend on the warm-up spelt out. */
    public SamplerOptions resolved() {
        ObjectNode defaults = Json.object()
                .put("algorithm", Algorithm.NUTS.label())
                .put("chains", SamplerSettings.DEFAULT_CHAINS)
                .put("target_ess", StoppingRule.DEFAULT.targetEss());
        return over(of(defaults)).orRandomSeed();
    }

    /** Of options that are {@link #resolved}. */
    public SamplerSettings settings() {
        return new SamplerSettings(
                Objects.requireNonNull(algorithm),
                Objects.requireNonNull(chains),
                Objects.requireNonNull(seed),
                warmup,
                thin,
                targetAccept);
    }

    /** Of options that are {@link #resolved}. */
    public StoppingRule rule() {
        return new StoppingRule(draws, Objects.requireNonNull(targetEss), maxSeconds);
    }

    /** The keys that have a value. */
    public List<String> given() {
        return toJson().properties().stream().map(Map.Entry::getKey).toList();
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("algorithm", algorithm == null ? null : algorithm.label())
                .put("chains", chains)
                .put("warmup", warmup)
                .put("draws", draws)
                .put("thin", thin)
                .put("target_ess", targetEss)
                .put("target_accept", targetAccept)
                .put("max_seconds", maxSeconds)
                .put("seed", seed)
                .put("threads", threads)
                .put("lanes", lanes);
        return json.removeNulls();
    }

    public static SamplerOptions of(JsonNode json) {
        Faults faults = new Faults();
        Fields fields = new Fields(json, "sampler", KEYS, faults);
        SamplerOptions options = fields.attempt(
                () -> new SamplerOptions(
                        fields.parsed("algorithm", SamplerOptions::algorithm),
                        fields.integer("chains"),
                        fields.integer("warmup"),
                        fields.integer("draws"),
                        fields.integer("thin"),
                        fields.number("target_ess"),
                        fields.number("target_accept"),
                        fields.number("max_seconds"),
                        fields.whole("seed"),
                        fields.integer("threads"),
                        fields.integer("lanes")),
                NONE);
        faults.throwIfAny();
        return options;
    }
}
