package io.pfold.core.kernel;

/** The arithmetic of a pass. */
public interface Kernel {
    /** {@code scalar}, or {@code vector-} and the width in bits. */
    String name();
}
