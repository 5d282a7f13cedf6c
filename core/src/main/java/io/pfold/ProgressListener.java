package io.pfold;

/** Follows a fit. It is called on the thread that started the fit. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Takes a report.
     *
     * @param progress where the fit stands
     */
    void report(Progress progress);
}
