package dev.shoal.chains;

import java.nio.file.Path;

/** A file of a run is missing, cut short, corrupted, or not the one that was committed. The message names it. */
public final class DamagedRunException extends RunFolderException {
    private static final long serialVersionUID = 1L;

    DamagedRunException(Path file, String fault) {
        super("The run is damaged: " + file + " " + fault
                + ". Restore that file from a copy, or run the job again with the same seed.");
    }
}
