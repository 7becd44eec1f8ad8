package dev.shoal.jobs.core;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.jobs.json.Field;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.json.JsonType;
import dev.shoal.jobs.json.Key;
import dev.shoal.jobs.json.Labels;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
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

    private static final Key<Algorithm> ALGORITHM = new Key<>(
            "algorithm",
            JsonType.choice(List.of(Algorithm.values()), Algorithm::label, "sampler"),
            "The sampler (default: nuts).");
    private static final Key<Integer> CHAINS = new Key<>("chains", JsonType.INTEGER, "How many chains to run.");
    private static final Key<Integer> WARMUP =
            new Key<>("warmup", JsonType.INTEGER, "Iterations of each chain's warm-up.");
    public static final Key<Integer> DRAWS =
            new Key<>("draws", JsonType.INTEGER, "Kept by each chain. Giving it turns off the stopping rule.");
    private static final Key<Integer> THIN = new Key<>("thin", JsonType.INTEGER, "Keep one draw in so many.");
    public static final Key<Double> TARGET_ESS =
            new Key<>("target_ess", JsonType.NUMBER, "The effective sample size at which to stop.");
    private static final Key<Double> TARGET_ACCEPT =
            new Key<>("target_accept", JsonType.NUMBER, "The acceptance rate to aim for.");
    private static final Key<Double> MAX_SECONDS = new Key<>("max_seconds", JsonType.NUMBER, "Stop after so long.");
    public static final Key<Long> SEED = new Key<>("seed", JsonType.LONG, "The seed of the random numbers.");
    private static final Key<Integer> THREADS = new Key<>("threads", JsonType.INTEGER, "The most threads to use.");
    private static final Key<Integer> LANES = new Key<>("lanes", JsonType.INTEGER, "The most SIMD lanes to use.");
    private static final List<Key<?>> KEYS = List.of(
            ALGORITHM, CHAINS, WARMUP, DRAWS, THIN, TARGET_ESS, TARGET_ACCEPT, MAX_SECONDS, SEED, THREADS, LANES);

    /** The key of a job that holds these options. */
    public static final Key<SamplerOptions> KEY = new Key<>(
            "sampler",
            new JsonType<>(JsonType.object("Sampler", KEYS).schema(), SamplerOptions::read),
            "How to sample, and when to stop.");

    /** What the machine lends a job, which is no part of it. */
    private static final List<String> MACHINE = Key.names(List.of(THREADS, LANES));

    /** A summary ranks all draws of a variable at once, in about 70 bytes each. */
    public static final int MAX_TOTAL_DRAWS = 20_000_000;

    public static final int MAX_WARMUP = 10_000_000;

    /** The seeds that Shoal picks are no larger, so that R and JavaScript hold them exactly. */
    public static final int SEED_LIMIT = 1_000_000_000;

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

    /** A stopping rule, and nothing else. */
    public static SamplerOptions stopping(@Nullable Integer draws, @Nullable Double ess, @Nullable Double seconds) {
        return new SamplerOptions(null, null, null, draws, null, ess, null, seconds, null, null, null);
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

    public SamplerOptions withoutMachine() {
        return of(toJson().remove(MACHINE));
    }

    /** For a kind of job that has no use for threads or lanes. */
    public void noticeOneThread(Kind kind, CheckContext context) {
        given().stream()
                .filter(MACHINE::contains)
                .forEach(key -> context.notice(key + " has no effect: " + kind.label() + " runs on one thread."));
    }

    /** The same options, with these threads and lanes. */
    public SamplerOptions onMachine(@Nullable Integer mostThreads, @Nullable Integer mostLanes) {
        return new SamplerOptions(
                algorithm,
                chains,
                warmup,
                draws,
                thin,
                targetEss,
                targetAccept,
                maxSeconds,
                seed,
                mostThreads,
                mostLanes);
    }

    public SamplerOptions orSeed(long fallback) {
        return seed != null ? this : of(toJson().put(SEED.name(), fallback));
    }

    public SamplerOptions orRandomSeed() {
        return orSeed(ThreadLocalRandom.current().nextInt(1, SEED_LIMIT));
    }

    /** With a seed, and with the defaults that do not depend on the warm-up spelt out. */
    public SamplerOptions resolved() {
        ObjectNode defaults = Json.object()
                .put(ALGORITHM.name(), Algorithm.NUTS.label())
                .put(CHAINS.name(), SamplerSettings.DEFAULT_CHAINS)
                .put(TARGET_ESS.name(), StoppingRule.DEFAULT.targetEss());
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

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put(ALGORITHM.name(), algorithm == null ? null : algorithm.label())
                .put(CHAINS.name(), chains)
                .put(WARMUP.name(), warmup)
                .put(DRAWS.name(), draws)
                .put(THIN.name(), thin)
                .put(TARGET_ESS.name(), targetEss)
                .put(TARGET_ACCEPT.name(), targetAccept)
                .put(MAX_SECONDS.name(), maxSeconds)
                .put(SEED.name(), seed)
                .put(THREADS.name(), threads)
                .put(LANES.name(), lanes);
        return json.removeNulls();
    }

    public static SamplerOptions of(JsonNode json) {
        return Field.read(json, KEY.name(), null, SamplerOptions::read);
    }

    /** Those of the job in a run folder. */
    public static SamplerOptions of(RunFolder folder) {
        return folder.read(job -> job.get(KEY, NONE));
    }

    private static SamplerOptions read(Field given) {
        given.withOnly(Key.names(KEYS));
        return new SamplerOptions(
                given.get(ALGORITHM),
                given.get(CHAINS),
                given.get(WARMUP),
                given.get(DRAWS),
                given.get(THIN),
                given.get(TARGET_ESS),
                given.get(TARGET_ACCEPT),
                given.get(MAX_SECONDS),
                given.get(SEED),
                given.get(THREADS),
                given.get(LANES));
    }
}
