package io.pfold.cli.job;

import io.pfold.ProgressListener;
import io.pfold.cli.output.AtomicFile;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.FitState;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Goal;
import io.pfold.core.input.TimeStep;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.Requirements;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Session;
import io.pfold.spi.InputException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A fit that keeps a checkpoint in its run folder, can go on from one, and survives Ctrl-C. */
final class KeptFit implements BiFunction<Session, ProgressListener, FitOutcome> {
    private static final long LEAST_NANOS_BETWEEN = TimeUnit.MILLISECONDS.toNanos(300);

    /** Checkpoints take at most one part in so many of the fit's time. */
    private static final int WORK_PER_WRITE = 50;

    private final Environment environment;
    private final FitSettings settings;
    private final RunFolder folder;
    private final Start start;
    private final FitState first;
    private final String arithmetic;
    private final TimeStep timeStep;
    private Map<String, String> identity = Map.of();
    private @Nullable FitState reached;
    private long due;
    private int written;
    private boolean warned;

    KeptFit(Environment environment, FitSettings settings, Dataset data, RunFolder folder, Start start) {
        this.environment = environment;
        this.settings = settings;
        this.folder = folder;
        this.start = start;
        arithmetic = "pfold " + Version.current() + " on "
                + environment.runner().kernel().name();
        timeStep = data.timeStep();
        first = firstState(data);
    }

    @Override
    public FitOutcome apply(Session session, ProgressListener listener) {
        identity = Checkpoint.identify(session, settings, first.steps());
        if (settings.goal() == Goal.MFPT) {
            identity.put("the time step", timeStep.toString());
        }
        FitState from = start.resume() ? resume().orElse(first) : first;
        due = System.nanoTime() + LEAST_NANOS_BETWEEN;
        Optional<FitOutcome> outcome =
                environment.interruption().attempt(() -> Fitter.run(session, settings, listener, from, this::keep));
        FitState last = reached;
        if (last == null) {
            throw new CancellationException("Interrupted before the fit began. Nothing was written.");
        }
        if (outcome.isEmpty()) {
            environment.console().note("Interrupted: writing the results so far.");
        }
        // Before any result, so that --resume finds out whose results they are.
        write(last);
        return outcome.orElseGet(() -> Fitter.salvage(session, settings, last));
    }

    private FitState firstState(Dataset data) {
        SavedModel model = start.model();
        Path file = start.modelFile();
        if (model == null || file == null) {
            return settings.goal().flat();
        }
        folder.protect(List.of(file));
        String wanted = settings.goal().key();
        if (model.outputs().stream().noneMatch(output -> output.name().equals(wanted))) {
            throw new InputException(
                    file + " holds no " + wanted + ". Give --start-from a run of pfold " + wanted + ".");
        }
        new Requirements(model, file, environment.plugins())
                .checkExpressions(model.definitions(), data.input().context());
        if (settings.holdout() > 0) {
            environment
                    .console()
                    .warn("The model of --start-from may have been fitted on trajectories that are now held out."
                            + " If so, their score is too good.");
        }
        return FitState.from(model.stepsOn(data.input().features().cvs(), file));
    }

    private Optional<FitState> resume() {
        Optional<FitState> state;
        try {
            state = readCheckpoint();
        } catch (InputException refusal) {
            if (!start.overwrite()) {
                throw refusal;
            }
            environment.console().warn("Starting again, as --overwrite allows. " + refusal.getMessage());
            state = Optional.empty();
        }
        folder.removePartialFiles();
        return state;
    }

    private Optional<FitState> readCheckpoint() {
        Console console = environment.console();
        Path file = folder.path().resolve(Checkpoint.FILE);
        if (!Files.exists(file)) {
            if (folder.holdsResults()) {
                throw new InputException(folder.path() + " holds results but no " + Checkpoint.FILE
                        + " to resume from. Choose another --out, or add --overwrite to replace them.");
            }
            console.note("There is no checkpoint yet, so the fit starts at the beginning.");
            return Optional.empty();
        }
        Checkpoint checkpoint = Checkpoint.read(file);
        int done = checkpoint.state().iteration();
        Optional<String> difference = settings.iterations() > 0 && settings.iterations() < done
                ? Optional.of("it has run " + done + " iterations, more than --iterations allows")
                : checkpoint.difference(identity);
        if (difference.isPresent()) {
            throw new InputException(file + " belongs to another fit: " + difference.get()
                    + ". Repeat that fit's inputs and flags, or add --overwrite to start again.");
        }
        if (!checkpoint.arithmetic().equals(arithmetic)) {
            console.warn("The checkpoint is from " + checkpoint.arithmetic() + ", and this is " + arithmetic
                    + ". The result is as good, but may differ from that of an undisturbed fit.");
        }
        console.note("Resuming after iteration " + done + ".");
        return Optional.of(checkpoint.state());
    }

    private void keep(FitState state) {
        reached = state;
        long now = System.nanoTime();
        if (now - due >= 0) {
            try {
                write(state);
            } catch (UncheckedIOException e) {
                // There may be room again by the end of the fit.
                if (!warned) {
                    environment.console().warn("The fit goes on without a fresh checkpoint. " + e.getMessage());
                }
                warned = true;
            }
            long after = System.nanoTime();
            // The first write also loads classes, and so says nothing about the next.
            long cost = written++ == 0 ? 0 : after - now;
            due = after + Math.max(LEAST_NANOS_BETWEEN, WORK_PER_WRITE * cost);
        }
        environment.interruption().check();
    }

    private void write(FitState state) {
        AtomicFile.writeBytes(folder.file(Checkpoint.FILE), new Checkpoint(identity, arithmetic, state).toBytes());
    }
}
