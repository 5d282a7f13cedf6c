package io.pfold.cli.terminal;

import io.pfold.Progress;
import io.pfold.ProgressListener;
import io.pfold.report.page.Figures;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** What the user sees: results on standard output; notes, warnings and progress on standard error. */
public final class Console implements ProgressListener {
    private static final int BAR_CELLS = 20;
    private static final int LINE_WIDTH = 79;
    private static final boolean SUPERSCRIPTS =
            Charset.defaultCharset().newEncoder().canEncode('⁻');

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean quiet;
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    private final boolean terminal = Boolean.getBoolean("pfold.terminal");
    private final long nanosBetweenUpdates = TimeUnit.MILLISECONDS.toNanos(terminal ? 100 : 5000);
    private long lastUpdate = System.nanoTime();
    private boolean barShown;
    private volatile boolean limited;

    public Console(PrintWriter out, PrintWriter err, boolean quiet) {
        this.out = out;
        this.err = err;
        this.quiet = quiet;
    }

    /** Prints a line of the answer, whatever the locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public synchronized void result(String format, Object... values) {
        clearProgress();
        String line = String.format(Locale.ROOT, format, values);
        out.println(SUPERSCRIPTS ? line : Figures.inAscii(line));
    }

    /** Says what was done or assumed, unless the user asked for quiet. */
    @Override
    public synchronized void note(String message) {
        if (!quiet) {
            clearProgress();
            err.println(Flags.reword(message));
        }
    }

    @Override
    public synchronized void warn(String message) {
        clearProgress();
        err.println("Warning: " + Flags.reword(message));
    }

    /** Only a limit that the user set says when a fit will end; otherwise it stops by itself, far sooner. */
    public void expectLimit(boolean set) {
        limited = set;
    }

    @Override
    public void report(Progress at) {
        double fraction = (double) at.iteration() / at.limit();
        switch (at.stage()) {
            case "read" -> progress("read", at.limit() > 1 ? fraction : Double.NaN, (long) at.score() + " frames");
            case "simulate" -> progress("simulate", fraction, (long) at.score() + " failed");
            default ->
                progress(
                        at.stage(),
                        limited ? fraction : Double.NaN,
                        String.format(Locale.ROOT, "iteration %d, dr2 %.6g", at.iteration(), at.score()));
        }
    }

    /**
     * Shows how far a task is: a bar on a terminal, an occasional line elsewhere.
     *
     * @param fraction from 0 to 1, or NaN if the end is not known
     */
    public synchronized void progress(String task, double fraction, String status) {
        long now = System.nanoTime();
        if (quiet || now - lastUpdate < nanosBetweenUpdates) {
            return;
        }
        lastUpdate = now;
        if (terminal) {
            String line = task + " [" + bar(fraction, now) + "] " + status;
            err.print("\r" + line.substring(0, Math.min(LINE_WIDTH, line.length())) + "\033[K");
            err.flush();
            barShown = true;
        } else {
            err.println(task + (Double.isNaN(fraction) ? "" : " " + Math.round(100 * fraction) + "%") + ": " + status);
        }
    }

    public synchronized void clearProgress() {
        if (barShown) {
            err.print("\r\033[K");
            err.flush();
            barShown = false;
        }
    }

    private String bar(double fraction, long now) {
        if (Double.isNaN(fraction)) {
            int at = Math.floorMod(now / nanosBetweenUpdates, BAR_CELLS - 2);
            return " ".repeat(at) + "###" + " ".repeat(BAR_CELLS - 3 - at);
        }
        int full = (int) Math.round(BAR_CELLS * Math.max(0, Math.min(1, fraction)));
        return "#".repeat(full) + " ".repeat(BAR_CELLS - full);
    }
}
