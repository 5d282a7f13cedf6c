package io.pfold.core.model;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.FitState;
import io.pfold.core.fit.Goal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * A fit between two iterations, as it is stored.
 *
 * @param identity what must be the same in a fit that goes on from here, by names fit for a message
 * @param arithmetic the version and backend, which must be the same only for the same bits
 */
public record Checkpoint(Map<String, String> identity, String arithmetic, FitState state) {
    /** The checkpoint's name in a run folder. */
    public static final String FILE = "checkpoint.pfold";

    /** The entry that depends on how the frames were cut into chunks. */
    public static final String DIGEST = "the hash of the CVs and states";

    private static final String CVS = "the number of CVs";
    private static final String FRAMES = "the number of frames";
    private static final String TRAJECTORIES = "the number of trajectories";

    /**
     * Describes a fit. It costs a pass. The limit of iterations is left out, so that a fit can be made longer.
     *
     * @param start the steps from which the fit began
     * @param ofAtoms whether the CVs come from coordinates, so that a few of them show any change
     */
    public static Map<String, String> identify(
            Session session, FitSettings settings, List<Step> start, boolean ofAtoms) {
        Extent extent = session.extent();
        Encoder steps = new Encoder();
        new StepWriter(steps, IntUnaryOperator.identity()).steps(start);
        CRC32 crc = new CRC32();
        crc.update(steps.toBytes());
        Map<String, String> identity = new LinkedHashMap<>();
        if (settings.goal() != Goal.COMMITTOR) {
            identity.put(
                    "the quantity other than the committor", settings.goal().key());
        }
        if (settings.history() > 0) {
            identity.put("--history", Integer.toString(settings.history()));
        }
        identity.put("--recipe", Choices.key(settings.recipe()));
        identity.put("--equations", Choices.key(settings.equations()));
        identity.put("--lag", Integer.toString(settings.lag()));
        identity.put("--holdout", Double.toString(settings.holdout()));
        identity.put("--seed", Long.toString(settings.seed()));
        identity.put("--basis", settings.basis());
        identity.put("--envelope", settings.envelope());
        identity.put(FRAMES, Long.toString(extent.frames()));
        identity.put(TRAJECTORIES, Long.toString(extent.trajectories()));
        identity.put(CVS, Integer.toString(extent.cvs()));
        identity.put(
                DIGEST,
                Long.toHexString(
                        session.run(new Digest(extent.cvs(), ofAtoms ? Digest.SAMPLED_CVS : Digest.MOST_CVS))));
        identity.put("the hash of the first steps (--start-from)", Long.toHexString(crc.getValue()));
        return identity;
    }

    /** How many CVs the fit had. */
    public int cvs() {
        return Integer.parseInt(identity.getOrDefault(CVS, "0"));
    }

    /** Whether it was made on data of this size. */
    public boolean isOf(Extent extent) {
        return cvs() == extent.cvs()
                && Long.toString(extent.frames()).equals(identity.get(FRAMES))
                && Long.toString(extent.trajectories()).equals(identity.get(TRAJECTORIES));
    }

    public int lag() {
        String lag = identity.getOrDefault("--lag", "");
        return lag.matches("[1-9]\\d{0,5}") ? Integer.parseInt(lag) : 1;
    }

    public static Checkpoint read(Path file) {
        Decoder in = Container.CHECKPOINT.open(file);
        Map<String, String> identity = in.dictionary();
        String arithmetic = in.text();
        boolean converged = in.flag();
        List<FitOutcome.Point> history = in.list(from -> new FitOutcome.Point(from.count(), from.real(), from.real()));
        String cvs = identity.getOrDefault(CVS, "");
        in.require(cvs.matches("\\d{1,10}") && Long.parseLong(cvs) <= Integer.MAX_VALUE, CVS + " is missing");
        List<Step> steps = new StepReader(in, Integer.parseInt(cvs)).steps(List.of(Series.R));
        in.end();
        return new Checkpoint(identity, arithmetic, new FitState(steps, history, converged));
    }

    /** The content of a checkpoint file. */
    public byte[] toBytes() {
        Encoder out = Container.CHECKPOINT.begin().dictionary(identity).text(arithmetic);
        out.flag(state.converged()).count(state.history().size());
        for (FitOutcome.Point point : state.history()) {
            out.count(point.iteration()).real(point.dr2()).real(point.leftOutDr2());
        }
        new StepWriter(out, IntUnaryOperator.identity()).steps(state.steps());
        return Container.seal(out);
    }

    /** The first way in which another fit differs from this one, in words. */
    public Optional<String> difference(Map<String, String> other) {
        Set<String> names = new LinkedHashSet<>(other.keySet());
        names.addAll(identity.keySet());
        return names.stream()
                .filter(name -> !Objects.equals(identity.get(name), other.get(name)))
                .findFirst()
                .map(name -> inWords(name) + " was " + identity.getOrDefault(name, "not set") + " and is now "
                        + other.getOrDefault(name, "not set"));
    }

    public static String digest(Session session) {
        return Long.toHexString(session.run(new Digest(session.extent().cvs(), Digest.MOST_CVS)));
    }

    /** The hash in checkpoints of 20657fd. Of very many CVs and frames it took a sample, with the states of all the frames. */
    public static String secondDigest(Session session) {
        int cvs = session.extent().cvs();
        Session sample = session.ample(Digest.MOST_CVS, 0);
        return sample == session || cvs <= Digest.MOST_CVS
                ? digest(session)
                : Long.toHexString(sample.run(new Digest(cvs, Digest.MOST_CVS / 8)) + session.run(new Digest(cvs, 0)));
    }

    /** The format names settings by their flags, and a message by their setters. */
    private static String inWords(String key) {
        return Pattern.compile("-{2}(\\w)(\\w+)(-from)?")
                .matcher(key)
                .replaceAll(flag -> "with" + flag.group(1).toUpperCase(Locale.ROOT) + flag.group(2)
                        + (flag.group(3) == null ? "()" : "From()"));
    }
}
