package io.pfold.core.flow;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.kinetics.mechanism.Channels;
import io.pfold.core.kinetics.mechanism.Draws;
import io.pfold.core.kinetics.mechanism.Explanation;
import io.pfold.core.kinetics.mechanism.Intermediates;
import io.pfold.core.kinetics.mechanism.Landscape;
import io.pfold.core.kinetics.mechanism.Mechanism;
import io.pfold.core.kinetics.mechanism.Trace;
import io.pfold.core.outcome.MechanismResults;
import io.pfold.spi.Atom;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the mechanism of a transition adds to an outcome. */
record MechanismSummary(Dataset data, Outcome.Builder found) {
    /** Frames of each kind for a protein's contacts. More are less noisy, and are all read again. */
    private static final int MOST_DRAWN = 100;

    /** The expressions of the map's axes, if the user named them. */
    List<String> map() {
        FileFrames files = data.files();
        return files == null ? List.of() : files.input().plan().settings().map();
    }

    MechanismResults of(Mechanism mechanism) {
        if (!mechanism.intermediates().isEmpty()) {
            found.output("intermediates", List.of(Intermediates.LABELS));
        }
        addStructures(mechanism);
        addPictures(mechanism);
        return new MechanismResults(
                mechanism.channels().stream().map(this::channel).toList(),
                mechanism.intermediates().stream()
                        .map(basin -> new MechanismResults.Intermediate(basin.low(), basin.high(), basin.depth()))
                        .toList(),
                Optional.ofNullable(mechanism.explanation())
                        .map(it -> new MechanismResults.Explained(
                                it.terms().stream()
                                        .map(term -> data.describe().share(term.cv(), term.share()))
                                        .toList(),
                                it.lost(),
                                it.error(),
                                residues(it))),
                Optional.ofNullable(mechanism.landscape())
                        .map(drawn -> List.of(
                                axis(mechanism.axes().get(0), 0),
                                axis(mechanism.axes().get(1), 1))),
                data.describe().place(mechanism.trace().trajectory()));
    }

    private MechanismResults.Channel channel(Channels.Channel channel) {
        return new MechanismResults.Channel(
                channel.share(),
                channel.signs().stream()
                        .map(sign -> new MechanismResults.Sign(
                                data.cvs().get(sign.cv()).definition(),
                                data.describe().cv(sign.cv()),
                                sign.mean(),
                                sign.elsewhere()))
                        .toList());
    }

    private void addStructures(Mechanism mechanism) {
        found.structures("state-a", mechanism.inStates().get(0));
        for (int k = 0; k < mechanism.channels().size(); k++) {
            found.structures(
                    "transition-state-" + (k + 1), mechanism.channels().get(k).structures());
        }
        for (int k = 0; k < mechanism.intermediates().size(); k++) {
            found.structures(
                    "intermediate-" + (k + 1), mechanism.intermediates().get(k).structures());
        }
        found.structures("state-b", mechanism.inStates().get(1));
        List<String> parts = List.of("a", "b", "transition_state");
        for (int k = 0; k < parts.size(); k++) {
            found.draw(
                    "drawn." + parts.get(k),
                    mechanism.inStates().get(k).stream().limit(MOST_DRAWN).toList(),
                    Draws.Frame::number);
        }
    }

    private void addPictures(Mechanism mechanism) {
        Landscape landscape = mechanism.landscape();
        if (landscape != null) {

            found.diagnostics.put("map.x", landscape.xEdges());
            found.diagnostics.put("map.y", landscape.yEdges());
            found.diagnostics.put("map.free_energy", landscape.freeEnergy());
            found.diagnostics.put("map.committor", landscape.committor());
            found.diagnostics.put("map.current_x", landscape.currentX());
            found.diagnostics.put("map.current_y", landscape.currentY());
        }
        Trace trace = mechanism.trace();
        int frames = trace.values().length;

        found.diagnostics.put(
                "trace.time",
                IntStream.range(0, frames)
                        .mapToDouble(t -> (double) (trace.firstFrame() + t)
                                * data.timeStep().value())
                        .toArray());
        found.diagnostics.put(
                "trace.q",
                IntStream.range(0, frames).mapToDouble(t -> trace.values()[t]).toArray());
    }

    private String axis(Source source, int number) {
        if (!map().isEmpty()) {
            return map().get(number);
        }
        return data.describe().cv(source.cv());
    }

    /** Each CV's share goes in equal parts to its atoms. */
    private List<MechanismResults.ResidueShare> residues(Explanation explanation) {
        FileFrames files = data.files();
        List<Atom> atoms = files == null
                ? List.of()
                : files.input()
                        .context()
                        .schema()
                        .topology()
                        .map(Topology::atoms)
                        .orElse(List.of());
        if (files == null || atoms.isEmpty()) {
            return List.of();
        }
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Explanation.Term term : explanation.terms()) {
            int[] own = Arrays.stream(
                            files.input().features().cvs().get(term.cv()).inputs())
                    .map(position -> position / 3)
                    .filter(atom -> atom < atoms.size())
                    .distinct()
                    .toArray();
            for (int index : own) {
                Atom atom = atoms.get(index);
                shares.merge(
                        (atom.chain() + " " + atom.residueName() + atom.residueNumber()).strip(),
                        term.share() / own.length,
                        Double::sum);
            }
        }
        return shares.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(entry -> new MechanismResults.ResidueShare(entry.getKey(), entry.getValue()))
                .toList();
    }
}
