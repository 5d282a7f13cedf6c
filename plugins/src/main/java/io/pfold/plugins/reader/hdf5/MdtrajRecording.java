package io.pfold.plugins.reader.hdf5;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.Atom;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The HDF5 trajectories of MDTraj, which OpenMM's HDF5Reporter writes too. */
record MdtrajRecording(Path file, Schema schema, int frames, boolean ofWalkers) implements Recording {
    private static final int VALUES_A_READ = 1 << 20;

    static MdtrajRecording open(Hdf5File in, boolean formerly) {
        int[] shape = in.shape("coordinates");
        if (shape.length != 3 || shape[2] != 3) {
            throw in.refusal("coordinates is not frames by atoms by 3. Save it again with MDTraj.");
        }
        int atoms = Limits.atoms(in.path, shape[1]);
        List<Atom> named = in.has("topology") ? atoms(in) : List.of();
        return new MdtrajRecording(
                in.path,
                named.size() == atoms ? Schema.ofTopology(new Topology(named)) : Schema.ofAtoms(atoms),
                shape[0],
                !formerly && in.has("pointer"));
    }

    @Override
    public void read(int part, FrameSink sink) {
        try (Hdf5File in = new Hdf5File(file)) {
            double scale = in.unit("coordinates").startsWith("angstrom") ? Boxes.ANGSTROM : 1;
            double[] times = perFrame(in, "time", 1);
            double[] lengths = perFrame(in, "cell_lengths", 3);
            double[] angles = perFrame(in, "cell_angles", 3);
            // WESTPA's file of an iteration gives each frame's iteration and segment.
            double[] pointer = ofWalkers ? perFrame(in, "pointer", 2) : new double[0];
            if (ofWalkers) {
                sink.warn(
                        file
                                + " holds the segments of one iteration of WESTPA, which are read as separate runs without their weights. For rates, give west.h5.");
            }
            // Without times MDTraj numbers the frames, in a dataset that still claims to be in ps.
            boolean timed = !ofWalkers
                    && times.length > 0
                    && !IntStream.range(0, frames).allMatch(k -> times[k] == k);
            int values = schema.boxStart();
            int step = Math.max(1, VALUES_A_READ / values);
            float[] frame = new float[schema.width()];
            for (int from = 0; from < frames; from += step) {
                double[] some = in.numbers("coordinates", from, Math.min(step, frames - from));
                for (int k = from; k < Math.min(frames, from + step); k++) {
                    for (int i = 0; i < values; i++) {
                        frame[i] = (float) (scale * some[(k - from) * values + i]);
                    }
                    if (lengths.length > 0 && angles.length > 0) {
                        Boxes.fromDegrees(
                                scale * lengths[3 * k],
                                scale * lengths[3 * k + 1],
                                scale * lengths[3 * k + 2],
                                angles[3 * k],
                                angles[3 * k + 1],
                                angles[3 * k + 2],
                                frame,
                                values);
                    }
                    if (pointer.length > 0 && k > 0 && pointer[2 * k + 1] != pointer[2 * k - 1]) {
                        sink.newTrajectory();
                    }
                    sink.frame(frame, 0, timed ? Times.widen((float) times[k]) : Double.NaN);
                }
            }
        }
    }

    private double[] perFrame(Hdf5File in, String name, int each) {
        double[] values = in.has(name) ? in.numbers(name) : new double[0];
        if (values.length > 0 && values.length < (long) each * frames) {
            throw in.refusal(name + " has fewer frames than coordinates. Save it again with MDTraj.");
        }
        return values;
    }

    private static List<Atom> atoms(Hdf5File in) {
        List<Atom> atoms = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(in.text("topology"))) {
            json.nextToken();
            List<Map<?, ?>> chains = objects(tree(json), "chains");
            int residues = 0;
            for (int number = 0; number < chains.size(); number++) {
                Map<?, ?> chain = chains.get(number);
                String id = chain.get("chain_id") instanceof String given && !given.isBlank()
                        ? given
                        : chains.size() > 1 ? String.valueOf((char) ('A' + number % 26)) : "";
                for (Map<?, ?> residue : objects(chain, "residues")) {
                    int label = residue.get("resSeq") instanceof Number given ? given.intValue() : residues + 1;
                    for (Map<?, ?> atom : objects(residue, "atoms")) {
                        atoms.add(new Atom(
                                String.valueOf(atom.get("name")),
                                atom.get("element") instanceof String symbol ? symbol : "",
                                String.valueOf(residue.get("name")),
                                label,
                                residues,
                                id));
                    }
                    residues++;
                }
            }
        } catch (IOException damaged) {
            throw new InputException(in.path + ": its topology is not valid JSON. Save it again with MDTraj.", damaged);
        }
        return atoms;
    }

    private static List<Map<?, ?>> objects(Object parent, String key) {
        List<Map<?, ?>> found = new ArrayList<>();
        if (parent instanceof Map<?, ?> map && map.get(key) instanceof List<?> list) {
            list.stream().filter(Map.class::isInstance).forEach(each -> found.add((Map<?, ?>) each));
        }
        return found;
    }

    private static Object tree(JsonParser json) throws IOException {
        if (json.isExpectedStartObjectToken()) {
            Map<String, Object> members = new HashMap<>();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                members.put(key, tree(json));
            }
            return members;
        }
        List<Object> elements = new ArrayList<>();
        if (json.isExpectedStartArrayToken()) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                elements.add(tree(json));
            }
        }
        return json.hasToken(JsonToken.VALUE_STRING)
                ? json.getText()
                : json.hasToken(JsonToken.VALUE_NUMBER_INT) ? json.getNumberValue() : elements;
    }
}
