package dev.shoal.chains;

/** A run folder cannot be used as asked. The message is for the user: it gives the cause and the cure. */
public class RunFolderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunFolderException(String message) {
        super(message);
    }
}
