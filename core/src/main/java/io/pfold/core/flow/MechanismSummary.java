package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.FileFrames;
import io.pfold.core.mechanism.Channels;
import io.pfold.core.mechanism.Explanation;
import io.pfold.core.mechanism.Intermediates;
import io.pfold.core.mechanism.Landscape;
import io.pfold.core.mechanism.Mechanism;
import io.pfold.core.mechanism.Trace;
import io.pfold.core.step.Source;
import io.pfold.spi.Atom;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the mechanism of a transition adds to an outcome. */
record MechanismSummary(Dataset data, Outcome.Builder found) {
    /** The expressions of the map's axes, if the user named them. */
    List<String> map() {
        FileFrames files = data.files();
        return files == null ? List.of() : files.input().plan().settings().map();
    }

    void add(Mechanism mechanism) {
        found.summary
                .put(
                        "channels",
                        mechanism.channels().stream().map(this::channel).toList())
                .put(
                        "intermediates",
                        mechanism.intermediates().stream()
                                .map(basin -> new Summary()
                                        .put("from", (double) basin.low())
                                        .put("to", (double) basin.high())
                                        .put("depth", Summary.of(basin.depth())))
                                .toList());
        Explanation explanation = mechanism.explanation();
        if (explanation != null) {
            found.summary
                    .object("explanation")
                    .put(
                            "cvs",
                            explanation.terms().stream()
                                    .map(term -> Summary.cv(data, term.cv()).put("share", term.share()))
                                    .toList())
                    .put("lost", explanation.lost())
                    .put("rms_error", explanation.error())
                    .put("residues", residues(explanation));
        }
        if (!mechanism.intermediates().isEmpty()) {
            found.output("intermediates", List.of(Intermediates.LABELS));
        }
        addStructures(mechanism);
        addPictures(mechanism);
    }

    private Summary channel(Channels.Channel channel) {
        return new Summary()
                .put("share", Summary.of(channel.share()))
                .put(
                        "cvs",
                        channel.signs().stream()
                                .map(sign -> Summary.cv(data, sign.cv())
                                        .put("mean", sign.mean())
                                        .put("elsewhere", sign.elsewhere()))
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
    }

    private void addPictures(Mechanism mechanism) {
        Landscape landscape = mechanism.landscape();
        if (landscape != null) {
            found.summary.put(
                    "map",
                    IntStream.range(0, 2)
                            .mapToObj(k -> axis(mechanism.axes().get(k), k))
                            .toList());
            found.diagnostics.put("map.x", landscape.xEdges());
            found.diagnostics.put("map.y", landscape.yEdges());
            found.diagnostics.put("map.free_energy", landscape.freeEnergy());
            found.diagnostics.put("map.committor", landscape.committor());
            found.diagnostics.put("map.current_x", landscape.currentX());
            found.diagnostics.put("map.current_y", landscape.currentY());
        }
        Trace trace = mechanism.trace();
        int frames = trace.values().length;
        found.summary.put("trace", Summary.trajectory(data, trace.trajectory()));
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
        return source.isCv() ? data.describeCv(source.cv()) : "learned coordinate " + (number + 1);
    }

    /** Each CV's share goes in equal parts to its atoms. */
    private List<Summary> residues(Explanation explanation) {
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
                .map(entry -> new Summary().put("residue", entry.getKey()).put("share", entry.getValue()))
                .toList();
    }
}
