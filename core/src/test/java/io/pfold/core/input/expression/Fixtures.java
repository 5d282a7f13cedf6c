package io.pfold.core.input.expression;

import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Atom;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

final class Fixtures {
    static final Plugins PLUGINS = Plugins.installed();

    private Fixtures() {}

    record Context(Schema schema, Map<String, Structure> files) implements CvContext {
        @Override
        public Structure structure(String file) {
            return Objects.requireNonNull(files.get(file), file);
        }
    }

    static CvCompiler compiler(Schema schema) {
        return compiler(schema, Map.of());
    }

    static CvCompiler compiler(Schema schema, Map<String, Structure> files) {
        return new CvCompiler(PLUGINS, new Context(schema, files));
    }

    static Schema table(String... names) {
        return Schema.ofColumns(Arrays.stream(names).map(Column::of).toList());
    }

    /** Each residue is its name and then its atoms' names; they are numbered from 1. */
    static Topology topology(String... residues) {
        List<Atom> atoms = new ArrayList<>();
        for (int r = 0; r < residues.length; r++) {
            String[] words = residues[r].split(" ", -1);
            for (int w = 1; w < words.length; w++) {
                atoms.add(new Atom(words[w], words[w].substring(0, 1), words[0], r + 1, r, ""));
            }
        }
        return new Topology(atoms);
    }

    /** The CV of each frame, computed from columns that are longer than the run, as a store's may be. */
    static float[] values(Cv cv, float[]... frames) {
        int[] positions = cv.inputs();
        float[][] inputs = new float[positions.length][frames.length + 3];
        for (int i = 0; i < positions.length; i++) {
            Arrays.fill(inputs[i], Float.NaN);
            for (int f = 0; f < frames.length; f++) {
                inputs[i][f] = frames[f][positions[i]];
            }
        }
        float[] out = new float[frames.length];
        Arrays.fill(out, Float.NaN);
        cv.compute(inputs, frames.length, out);
        return out;
    }

    static float value(Cv cv, float... frame) {
        return values(cv, frame)[0];
    }
}
