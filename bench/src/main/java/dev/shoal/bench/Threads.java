package dev.shoal.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a second thread gains, against what the machine gives two separate processes. */
final class Threads {
    private static final String DRAWS = "'draws': 2000, 'seed': 1";

    private Threads() {}

    static void measure() throws IOException {
        Table table = new Table("Gain over one thread", "case", "two threads", "two processes", "share, %");
        Process other = start();
        try (BufferedReader replies = other.inputReader(StandardCharsets.UTF_8)) {
            for (Case subject : Case.values()) {
                subject.warm(Samplers.DRAWS);
                ask(other, subject);
                replies.readLine();
                List<double[]> gains = new ArrayList<>();
                for (int repeat = 0; repeat < Samplers.SEEDS; repeat++) {
                    double one = seconds(subject, 1);
                    double two = seconds(subject, 2);
                    ask(other, subject);
                    double beside = seconds(subject, 1);
                    gains.add(new double[] {one / two, one / beside + one / Double.parseDouble(replies.readLine())});
                }
                double threads = Spread.of(gains, gain -> gain[0]).median();
                double processes = Spread.of(gains, gain -> gain[1]).median();
                table.row(subject.label(), threads, processes, 100 * threads / processes);
            }
        } finally {
            other.destroy();
        }
    }

    private static double seconds(Case subject, int threads) {
        return subject.fit(DRAWS + ", 'threads': " + threads).sampler().seconds();
    }

    private static Process start() throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Threads.class.getName()));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static void ask(Process other, Case subject) throws IOException {
        other.getOutputStream().write((subject.name() + "\n").getBytes(StandardCharsets.UTF_8));
        other.getOutputStream().flush();
    }

    /** The second process: for each case named on its input, it prints the seconds of a fit on one thread. */
    public static void main(String[] args) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String last = "";
        for (String name = requests.readLine(); name != null; name = requests.readLine()) {
            if (!name.equals(last)) {
                Case.valueOf(name).warm(Samplers.DRAWS);
            }
            System.out.println(seconds(Case.valueOf(name), 1));
            last = name;
        }
    }
}
