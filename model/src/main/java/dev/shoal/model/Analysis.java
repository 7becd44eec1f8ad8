package dev.shoal.model;

/** Anything that takes tables and options. Its {@link BundledStock} lies beside its class. */
public interface Analysis {
    Declaration declaration();
}
