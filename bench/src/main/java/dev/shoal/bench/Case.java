package dev.shoal.bench;

import dev.shoal.assessments.Models;
import dev.shoal.data.Tables;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.Pipeline;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The posteriors that are measured. */
public enum Case {
    ANCHOVY("anchovy", "base"),
    ASPM("aspm", "SC4d"),
    ROUND_HERRING("round-herring", "rh0"),
    SUBCOHORT("round-herring-subcohort", "base");

    final String model;
    final String scenario;

    Case(String model, String scenario) {
        this.model = model;
        this.scenario = scenario;
    }

    String label() {
        return "`" + model + "` " + scenario;
    }

    Problem problem() {
        Model named = (Model) Models.named(model);
        BundledStock stock = new BundledStock(named);
        Tables tables = TablesReader.read(named.declaration().tables(), stock.sources(), notice -> {});
        return Problem.of(named, tables, stock.scenario(scenario).settings(), Settings.NONE, notice -> {});
    }

    /** The job's JSON, given the members of its sampler object with single quotes. */
    byte[] job(String sampler) {
        return ("{'model': '" + model + "', 'scenario': '" + scenario + "', 'sampler': {" + sampler + "}}")
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Through the pipeline that both doors use, into a folder on disk. */
    FitSummary fit(String sampler) {
        try (Scratch scratch = new Scratch()) {
            return (FitSummary) Pipeline.run(
                    Pipeline.check(JobDocument.read(Json.parse("The job", job(sampler))), CheckContext.SILENT),
                    scratch.path("run"),
                    Monitor.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fits until the JIT compiler has little left to do, as in a service that has been running. */
    void warm(String sampler) {
        for (int seed = 101; seed <= 130; seed++) {
            fit(sampler + ", 'seed': " + seed);
        }
    }
}
