package dev.shoal.chains;

import java.nio.file.Path;

/** Another writer, in this process or another, has the run open. */
public final class RunInUseException extends RunFolderException {
    private static final long serialVersionUID = 1L;

    RunInUseException(Path dir) {
        super("Another job is writing to the run in " + dir + ". Wait for it to end, or stop it first.");
    }
}
