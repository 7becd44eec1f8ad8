package dev.shoal.cli;

import dev.shoal.jobs.core.Activity;
import dev.shoal.jobs.core.Monitor;
import dev.shoal.jobs.result.Figures;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a job's progress on standard error: a bar on a terminal, and a line now and then elsewhere. */
final class ProgressDisplay implements Monitor, AutoCloseable {
    private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;
    private static final int MILLIS_BETWEEN_FRAMES = 100;
    private static final int WIDEST_BAR = 110;

    private final Console console;
    private @Nullable ProgressBar bar;
    private String step = "";
    private long lastLine = System.nanoTime();

    ProgressDisplay(Console console) {
        this.console = console;
    }

    @Override
    public void progress(Activity activity) {
        String now = (activity.task() + " " + activity.stage()).strip();
        boolean begins = !now.equals(step);
        step = now;
        if (console.isTerminal()) {
            if (begins || bar == null) {
                close();
                bar = newBar(activity);
            }
            bar.maxHint(total(activity)).stepTo(activity.done()).setExtraMessage(diagnostics(activity));
            return;
        }
        // A search or a calculation is mostly over in less time than a line takes to read.
        boolean announced =
                begins && (activity.stage().equals("warmup") || activity.stage().equals("sampling"));
        if (announced || System.nanoTime() - lastLine >= NANOS_BETWEEN_LINES) {
            lastLine = System.nanoTime();
            String count = total(activity) > 0 ? ": " + activity.done() + " of " + total(activity) : "";
            String diagnostics = diagnostics(activity);
            console.say(step + count + (diagnostics.isEmpty() ? "" : "; " + diagnostics));
        }
    }

    private ProgressBar newBar(Activity activity) {
        int width = Math.min(WIDEST_BAR, console.width() - 1);
        return new ProgressBarBuilder()
                .setTaskName(step)
                .setInitialMax(total(activity))
                .setStyle(ProgressBarStyle.ASCII)
                .hideEta()
                .continuousUpdate()
                .setUpdateIntervalMillis(MILLIS_BETWEEN_FRAMES)
                .setConsumer(new Frames(width))
                .build();
    }

    /** -1 for a stage that cannot tell how far it has come. */
    private static long total(Activity activity) {
        return activity.expected() > 1 ? Math.max(activity.done(), activity.expected()) : -1;
    }

    private static String diagnostics(Activity activity) {
        String mixing = Double.isNaN(activity.rhat())
                ? ""
                : "R-hat " + Figures.fixed(activity.rhat(), 3) + ", ESS " + Figures.fixed(activity.essBulk(), 0);
        return activity.divergences() == 0
                ? mixing
                : mixing + (mixing.isEmpty() ? "" : ", ") + activity.divergences() + " divergent";
    }

    @Override
    public boolean cancelled() {
        return console.interrupted();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    /** Draws one bar, and leaves no trace of it. The library's timer may still send a frame after it has closed. */
    private final class Frames implements ProgressBarConsumer {
        private final int width;
        private boolean closed;

        Frames(int width) {
            this.width = width;
        }

        @Override
        public int getMaxRenderedLength() {
            return width;
        }

        @Override
        public synchronized void accept(String frame) {
            if (!closed) {
                console.redraw(frame);
            }
        }

        @Override
        public synchronized void close() {
            accept("");
            closed = true;
        }
    }
}
