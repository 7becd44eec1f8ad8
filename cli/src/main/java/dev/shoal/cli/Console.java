package dev.shoal.cli;

import dev.shoal.report.document.Block;
import dev.shoal.report.text.PlainText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The process's two streams, always in UTF-8: results go to one, and all that is said about them to the other. */
final class Console {
    private static final int PAGE_WIDTH = 120;
    private static final int USUAL_TERMINAL_WIDTH = 80;
    private static final int NARROWEST = 60;
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_./=:,@%+-]+");

    private final OutputStream out;
    private final PrintStream err;
    private final @Nullable Integer columns;
    private final CountDownLatch interruption = new CountDownLatch(1);
    private volatile boolean heeded;

    /** The columns are those of the terminal that {@code err} is: 0 if unknown, and null if it is none. */
    Console(OutputStream out, OutputStream err, @Nullable Integer columns) {
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.columns = columns;
    }

    /** Not System.out, which would hide a full disk. The launcher tells of the terminal. */
    static Console ofProcess() {
        return new Console(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Integer.getInteger("shoal.terminal.columns"));
    }

    OutputStream out() {
        return out;
    }

    void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    void print(List<Block> blocks) throws IOException {
        print(PlainText.of(blocks, width()));
    }

    void print(List<Block> first, List<Block> then) throws IOException {
        print(Stream.concat(first.stream(), then.stream()).toList());
    }

    void say(String line) {
        err.print(line + "\n");
    }

    /** Draws over the terminal's current line. */
    void redraw(String line) {
        err.print("\r" + line + "\u001b[K");
        err.flush();
    }

    void notice(String message) {
        paragraph("Notice: " + message);
    }

    void warning(String message) {
        paragraph("Warning: " + message);
    }

    void error(String message) {
        message.lines().forEach(line -> paragraph("Error: " + line));
    }

    /** In a log it stays on one line, where it can be searched for. */
    private void paragraph(String text) {
        String printable = PlainText.printable(TableFlags.inFlags(text));
        say(isTerminal() ? String.join("\n  ", PlainText.wrap(printable, width() - 2)) : printable);
    }

    boolean isTerminal() {
        return columns != null;
    }

    int width() {
        if (columns == null) {
            return PAGE_WIDTH;
        }
        return columns == 0 ? USUAL_TERMINAL_WIDTH : Math.max(NARROWEST, columns);
    }

    /** Promises to stop soon after {@link #interrupted} turns true. Until then, Ctrl-C ends the process at once. */
    void heedInterruption() {
        heeded = true;
    }

    /** Passes on a Ctrl-C, and tells whether a command will act on it. */
    boolean interrupt() {
        interruption.countDown();
        return heeded;
    }

    boolean interrupted() {
        return interruption.getCount() == 0;
    }

    void awaitInterruption() {
        try {
            interruption.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A path or a setting as it must be typed in a shell. */
    static String quote(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
