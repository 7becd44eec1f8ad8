package dev.shoal.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a client on loopback waits for a default fit, beyond the sampling itself. */
final class Service {
    private static final int WARMING_JOBS = 5;

    private record Wait(double total, double sampling) {}

    private Service() {}

    static void measure() throws IOException, InterruptedException {
        Table table = new Table("Seconds from submit to summary over HTTP", "case", "in all", "beyond the sampling");
        try (LocalService service = new LocalService(1)) {
            for (Case subject : Case.values()) {
                List<Wait> waits = new ArrayList<>();
                for (int seed = 1; seed <= WARMING_JOBS + Samplers.SEEDS; seed++) {
                    waits.add(fit(service, subject, seed));
                }
                List<Wait> warm = waits.subList(WARMING_JOBS, waits.size());
                table.row(subject.label(), Spread.of(warm, Wait::total), Spread.of(warm, w -> w.total - w.sampling));
            }
        }
    }

    private static Wait fit(LocalService service, Case subject, int seed) throws IOException, InterruptedException {
        long began = System.nanoTime();
        String job = service.submit(subject.job("'seed': " + seed));
        service.await(job, status -> false);
        double sampling =
                service.get(job + "/summary").requiredAt("/sampler/seconds").asDouble();
        return new Wait((System.nanoTime() - began) / 1e9, sampling);
    }
}
