package dev.shoal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** How promptly the service answers, starts and stops: when it is idle, and while every core works off a long queue. */
final class Load {
    private static final int JOBS = Integer.getInteger("shoal.bench.jobs", 500);
    private static final int CLIENTS = 32;
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int REPEATS = 30;
    private static final int WARMING_REPEATS = 5;
    private static final int STALLED_DOWNLOADS = 8;
    private static final String ENDLESS = "'target_ess': 1e6";

    private final LocalService service;
    private volatile boolean polling = true;

    private Load(LocalService service) {
        this.service = service;
    }

    static void measure() throws IOException, InterruptedException, ExecutionException {
        Table table = new Table("Milliseconds on loopback", "what", "times", "median", "99th percentile", "longest");
        try (LocalService service = new LocalService(1)) {
            Load load = new Load(service);
            load.startAndCancel(table);
            load.longQueue(table);
        }
    }

    private static void row(Table table, String what, Histogram nanos) {
        table.row(
                what,
                nanos.getTotalCount(),
                nanos.getValueAtPercentile(50) / 1e6,
                nanos.getValueAtPercentile(99) / 1e6,
                nanos.getMaxValue() / 1e6);
    }

    private void startAndCancel(Table table) throws IOException, InterruptedException {
        Histogram accepting = new Histogram(3);
        Histogram starting = new Histogram(3);
        Histogram stopping = new Histogram(3);
        for (int i = -WARMING_REPEATS; i < REPEATS; i++) {
            long sent = System.nanoTime();
            String job = service.submit(Case.ASPM.job(ENDLESS + ", 'seed': " + (i + 100)));
            long accepted = System.nanoTime();
            // So that the cancellations fall in the search, the warm-up and the sampling.
            Thread.sleep(200 + 100L * Math.max(0, i));
            long cancelled = System.nanoTime();
            service.post(job + "/cancel", new byte[0]);
            JsonNode status = require("cancelled", service.await(job, each -> false));
            if (i >= 0) {
                stopping.recordValue(System.nanoTime() - cancelled);
                accepting.recordValue(accepted - sent);
                starting.recordValue(
                        between(status, "submitted_at", status, "started_at").toNanos());
            }
        }
        row(table, "an `aspm` job is checked and stored", accepting);
        row(table, "the idle service starts it", starting);
        row(table, "it is cancelled", stopping);
    }

    private void longQueue(Table table) throws IOException, InterruptedException, ExecutionException {
        String large = service.submit(Case.ANCHOVY.job("'seed': 1, 'draws': 1000"));
        require("succeeded", service.await(large, each -> false));
        // It holds the worker until the queue is full.
        String first = service.submit(Case.ANCHOVY.job(ENDLESS));
        List<String> jobs = new ArrayList<>();
        for (int seed = 1; seed <= JOBS; seed++) {
            jobs.add(service.submit(Case.ANCHOVY.job("'seed': " + seed)));
        }
        Histogram answering = new ConcurrentHistogram(TimeUnit.HOURS.toNanos(1), 3);
        ExecutorService pool = Executors.newCachedThreadPool();
        List<Future<Long>> clients = new ArrayList<>();
        try {
            for (int i = 0; i < CLIENTS; i++) {
                int client = i;
                clients.add(pool.submit(() -> poll(client, jobs, answering)));
            }
            clients.add(pool.submit(() -> stall(large)));
            service.post(first + "/cancel", new byte[0]);
            for (String job : jobs) {
                require("succeeded", service.await(job, each -> false));
            }
        } finally {
            polling = false;
            pool.shutdown();
        }
        for (Future<Long> client : clients) {
            client.get();
        }
        row(table, "a status, for " + CLIENTS + " clients that each ask every " + POLL.toMillis() + " ms", answering);
        Duration all = between(service.get(jobs.get(0)), "started_at", service.get(jobs.get(JOBS - 1)), "finished_at");
        System.out.println("\nMeanwhile " + JOBS + " queued `anchovy` fits all succeeded, in " + all.toSeconds()
                + " s, and " + clients.get(CLIENTS).get() + " downloads stalled and vanished, " + STALLED_DOWNLOADS
                + " at a time.");
    }

    /**
     * Asks for statuses by the clock. Each is timed from when it was due, so that a pause counts against every request
     * that it delays. The client is a bare socket, as it shares the cores with the service.
     */
    private long poll(int client, List<String> jobs, Histogram nanos) throws IOException {
        try (Socket socket = service.connect()) {
            BufferedReader in =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
            long due = System.nanoTime() + client * POLL.toNanos() / CLIENTS;
            long asked = 0;
            while (polling) {
                while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                request(socket, jobs.get((int) ((client + asked++ * CLIENTS) % jobs.size())));
                readReply(in);
                nanos.recordValue(System.nanoTime() - due);
                due += POLL.toNanos();
            }
            return asked;
        }
    }

    private static void request(Socket socket, String path) throws IOException {
        String head = "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
    }

    private static void readReply(BufferedReader in) throws IOException {
        String status = in.readLine();
        if (!"HTTP/1.1 200 OK".equals(status)) {
            throw new IOException("A status request gave " + status);
        }
        long length = -1;
        for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
            if (line.startsWith("Content-Length: ")) {
                length = Long.parseLong(line.substring(line.indexOf(' ') + 1));
            }
        }
        if (in.skip(length) != length) {
            throw new IOException("A status was cut short");
        }
    }

    /** Begins downloads, reads none of them, and hangs up after a while. Returns how many. */
    private long stall(String job) throws IOException, InterruptedException {
        long begun = 0;
        while (polling) {
            List<Socket> sockets = new ArrayList<>();
            for (int i = 0; i < STALLED_DOWNLOADS && polling; i++) {
                sockets.add(service.connect());
                request(sockets.get(i), job + "/draws");
                begun++;
            }
            for (int second = 0; second < 20 && polling; second++) {
                Thread.sleep(1000);
            }
            for (Socket socket : sockets) {
                socket.close();
            }
        }
        return begun;
    }

    private static Duration between(JsonNode one, String from, JsonNode other, String to) {
        return Duration.between(
                Instant.parse(one.required(from).asText()),
                Instant.parse(other.required(to).asText()));
    }

    private static JsonNode require(String state, JsonNode status) {
        if (!status.required("state").asText().equals(state)) {
            throw new IllegalStateException("A job should have ended as " + state + ": " + status);
        }
        return status;
    }
}
