package io.pfold;

/** How far a fit has come. */
public interface Progress {
    /**
     * {@return what is being done, such as {@code fit} or {@code analysis}; in {@code read}, the score counts frames}
     */
    String stage();

    /** {@return the iterations finished} */
    int iteration();

    /** {@return the most iterations there can be; a fit that converges stops sooner} */
    int limit();

    /** {@return the current Δr² = Σ (Δr)² over the fitted pairs, which falls as the committor improves} */
    double score();
}
