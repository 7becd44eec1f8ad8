package dev.shoal.chains;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The sole right to write to a run. The operating system takes it back when the process ends, however it ends.
 *
 * <p>It takes two empty files. POSIX drops a process's lock when the process closes any handle on the file, so a second
 * writer in this JVM would free the lock just by trying it. The gate turns that writer away first, through the JVM's
 * own table of locks; only the gate's holder opens the file that keeps other processes out. For the same reason, no
 * other code in a writing process may open that file.
 */
final class WriterLock implements Closeable {
    static final String GATE = ".writer.gate";
    static final String LOCK = ".writer.lock";

    private final FileChannel gate;
    private final FileChannel lock;

    private WriterLock(FileChannel gate, FileChannel lock) {
        this.gate = gate;
        this.lock = lock;
    }

    static WriterLock acquire(Path dir) throws IOException {
        FileChannel gate = openLocked(dir, GATE, true);
        try {
            return new WriterLock(gate, openLocked(dir, LOCK, false));
        } catch (IOException | RuntimeException e) {
            gate.close();
            throw e;
        }
    }

    private static FileChannel openLocked(Path dir, String name, boolean shared) throws IOException {
        FileChannel channel = FileChannel.open(
                dir.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException e) {
            // Held within this JVM: the same answer as for another process.
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw new RunInUseException(dir);
        }
        return channel;
    }

    boolean held() {
        return lock.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (gate) {
            lock.close();
        }
    }
}
