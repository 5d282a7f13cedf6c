package io.pfold.core.flow;

import io.pfold.core.fit.FitState;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.WholeFile;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Keeps the place of a fit in a file, and finds it again. */
final class CheckpointKeeper {
    private static final long LEAST_NANOS_BETWEEN = TimeUnit.MILLISECONDS.toNanos(300);

    /** Checkpoints take at most one part in so many of the fit's time. */
    private static final int WORK_PER_WRITE = 50;

    private final Path file;
    private final Map<String, String> identity;
    private final String arithmetic;
    private final Observer observer;
    private long due = System.nanoTime() + LEAST_NANOS_BETWEEN;
    private int written;
    private boolean warned;

    CheckpointKeeper(Path file, Map<String, String> identity, String backend, Observer observer) {
        this.file = file;
        this.identity = identity;
        this.observer = observer;
        arithmetic = "pfold " + Summaries.version() + " on " + backend;
    }

    /**
     * The state to go on from, if there is one.
     *
     * @param formerDigests the hashes that earlier releases gave these frames
     */
    Optional<FitState> resume(int limit, boolean mayRestart, List<Supplier<String>> formerDigests) {
        if (!Files.exists(file)) {
            observer.note("There is no checkpoint yet, so the fit starts at the beginning.");
            return Optional.empty();
        }
        try {
            return Optional.of(read(limit, formerDigests));
        } catch (InputException refusal) {
            if (!mayRestart) {
                throw refusal;
            }
            observer.warn("Starting again, as was allowed. " + refusal.getMessage());
            return Optional.empty();
        }
    }

    /** Writes a state if one is due. A failure is no reason to stop, since there may be room again by the end. */
    void offer(FitState state) {
        long now = System.nanoTime();
        if (now - due >= 0) {
            try {
                write(state);
            } catch (UncheckedIOException e) {
                if (!warned) {
                    observer.warn("The fit goes on without a fresh checkpoint. " + e.getMessage());
                }
                warned = true;
            }
            long after = System.nanoTime();
            // The first write also loads classes, and so says nothing about the next.
            long cost = written++ == 0 ? 0 : after - now;
            due = after + Math.max(LEAST_NANOS_BETWEEN, WORK_PER_WRITE * cost);
        }
    }

    void write(FitState state) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            WholeFile.write(file, new Checkpoint(identity, arithmetic, state).toBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write " + file + ": " + e.getMessage() + ". Make room there, or choose another folder.", e);
        }
    }

    private FitState read(int limit, List<Supplier<String>> formerDigests) {
        Checkpoint checkpoint = Checkpoint.read(file);
        int done = checkpoint.state().iteration();
        Map<String, String> expected = new LinkedHashMap<>(identity);
        for (Supplier<String> former : formerDigests) {
            if (!Objects.equals(checkpoint.identity().get(Checkpoint.DIGEST), expected.get(Checkpoint.DIGEST))) {
                expected.put(Checkpoint.DIGEST, former.get());
            }
        }
        Optional<String> difference = limit > 0 && limit < done
                ? Optional.of("it has run " + done + " iterations, more than withIterations() allows")
                : checkpoint.difference(expected);
        if (difference.isPresent()) {
            throw new InputException(file + " belongs to another fit: " + difference.get()
                    + ". Repeat that fit's inputs and settings, or use RunFolder.overwrite() to start again.");
        }
        if (!checkpoint.arithmetic().equals(arithmetic)) {
            observer.warn("The checkpoint is from " + checkpoint.arithmetic() + ", and this is " + arithmetic
                    + ". The result is as good, but may differ from that of an undisturbed fit.");
        }
        observer.note("Resuming after iteration " + done + ".");
        return checkpoint.state();
    }
}
