package dev.shoal.autodiff;

/** How many points a tape can take at once in this JVM. */
public final class Lanes {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final Kernels SCALAR = new ScalarKernels();
    private static final Kernels WIDEST = widest();

    private Lanes() {}

    /** The processor's vector width in doubles, or 1 without the vector module. */
    public static int available() {
        return WIDEST.width();
    }

    /** The lanes that a request for at most {@code lanes} gets. */
    public static int usable(int lanes) {
        if (lanes < 1) {
            throw new IllegalArgumentException("lanes must be at least 1, not " + lanes);
        }
        return Math.min(lanes, available());
    }

    static Kernels kernels(int lanes) {
        return lanes == 1 ? SCALAR : WIDEST;
    }

    /**
     * A JVM that is started with an incubating module prints a warning, and one that loads it later does not. That
     * takes an internal method, which config/jvm.options opens to Shoal.
     */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private static Kernels widest() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty() && !loadVectorModule()) {
            return SCALAR;
        }
        try {
            // By name, so that nothing else needs the incubating module to compile or to load.
            return Class.forName("dev.shoal.autodiff.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The vector kernels are missing from this build", e);
        }
    }
}
