package io.pfold.core.model;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.Input;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.TimeStep;
import io.pfold.spi.Atom;
import io.pfold.spi.Column;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a model was fitted on, apart from its CVs.
 *
 * @param atoms the atoms of a frame, or 0 for a table
 * @param columns the names of all of a table's columns
 * @param stateA the condition for A; empty if labels gave the states, or there were none
 * @param stateB likewise
 * @param labelled whether labels gave the states
 * @param dt the time between kept frames
 * @param readOptions those that the reader was given
 * @param references the structures that definitions name, by the file name that they use
 */
public record ModelInput(
        int atoms,
        List<String> columns,
        String stateA,
        String stateB,
        boolean labelled,
        TimeStep dt,
        int stride,
        int lag,
        Map<String, String> readOptions,
        Map<String, Structure> references) {
    public static ModelInput of(Input input, InputSettings.States states, TimeStep dt, int lag) {
        InputSettings settings = input.plan().settings();
        Schema schema = input.context().schema();
        return new ModelInput(
                schema.atoms(),
                schema.columns().stream().map(Column::name).toList(),
                Objects.requireNonNullElse(states.a(), ""),
                Objects.requireNonNullElse(states.b(), ""),
                states.labels() != null,
                dt,
                settings.timing().stride(),
                lag,
                settings.files().options().entrySet().stream()
                        .filter(option -> !option.getKey().equals(InputPlan.TABLES))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                input.context().structures());
    }

    /** The conditions for the states: none, A's, or both. */
    public List<String> conditions() {
        return Stream.of(stateA, stateB).filter(text -> !text.isEmpty()).toList();
    }

    void write(Encoder out) {
        out.count(atoms).texts(columns).text(stateA).text(stateB).flag(labelled);
        out.real(dt.value()).text(dt.unit()).count(stride).count(lag).dictionary(readOptions);
        out.count(references.size());
        for (Map.Entry<String, Structure> reference : new TreeMap<>(references).entrySet()) {
            Structure structure = reference.getValue();
            out.text(reference.getKey()).count(structure.topology().atoms().size());
            for (Atom atom : structure.topology().atoms()) {
                out.text(atom.name()).text(atom.element()).text(atom.residueName());
                out.integer(atom.residueNumber()).count(atom.residueIndex()).text(atom.chain());
            }
            out.singles(structure.coordinates()).singles(structure.box());
        }
    }

    static ModelInput read(Decoder in) {
        return new ModelInput(
                in.count(),
                in.texts(),
                in.text(),
                in.text(),
                in.flag(),
                new TimeStep(in.real(), in.text()),
                in.count("the stride", 1, Integer.MAX_VALUE),
                in.count("the lag", 1, FitSettings.MOST_LAG),
                in.dictionary(),
                readReferences(in));
    }

    private static Map<String, Structure> readReferences(Decoder in) {
        Map<String, Structure> references = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            String file = in.text();
            List<Atom> atoms = in.list(
                    from -> new Atom(from.text(), from.text(), from.text(), from.integer(), from.count(), from.text()));
            references.put(
                    file,
                    new Structure(new Topology(atoms), in.singles(3 * atoms.size()), in.singles(Schema.BOX_VALUES)));
        }
        return Map.copyOf(references);
    }
}
