package dev.shoal.queue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file whose space is given up when the disk is full, so that a failure can still be recorded and a job deleted. It
 * goes a piece at a time, since whatever filled the disk may take what is given, and it has first call on freed space.
 */
final class Reserve {
    static final int BYTES = 4 << 20;
    private static final int PIECE = 128 << 10;

    private final Path file;

    Reserve(Path file) {
        this.file = file;
    }

    /** False if nothing is left to give. */
    synchronized boolean giveUpPiece() {
        long length = file.toFile().length();
        if (length == 0) {
            return false;
        }
        try (RandomAccessFile reserve = new RandomAccessFile(file.toFile(), "rw")) {
            reserve.setLength(Math.max(0, length - PIECE));
            return true;
        } catch (IOException e) {
            return file.toFile().delete();
        }
    }

    /** Takes back as much as the disk has. */
    synchronized void refill() {
        long length = file.toFile().length();
        if (length >= BYTES) {
            return;
        }
        // Zeros would take no space on a disk that compresses.
        byte[] filling = new byte[(int) (BYTES - length)];
        ThreadLocalRandom.current().nextBytes(filling);
        try (RandomAccessFile reserve = new RandomAccessFile(file.toFile(), "rw")) {
            reserve.seek(length);
            reserve.write(filling);
        } catch (IOException e) {
            // What fitted stays, and the next sweep adds to it.
        }
    }
}
