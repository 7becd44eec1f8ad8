package dev.shoal.chains;

/** A name matches no variable. The message is for the user, and offers the nearest names. */
public final class UnknownVariableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    UnknownVariableException(String name, String advice) {
        super("There is no variable '" + name + "'. " + advice);
    }
}
