package io.pfold.plugins.reader;

import io.pfold.spi.Atom;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.FrameSink;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Everything that the surest reader finds in a file. */
final class Contents implements FrameSink {
    private static final List<TrajectoryReader> READERS = ServiceLoader.load(TrajectoryReader.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    final String format;
    final Recording recording;
    final List<double[]> frames = new ArrayList<>();
    final List<Double> times = new ArrayList<>();
    final List<Integer> starts = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    Contents(Path file) throws IOException {
        this(file, Map.of());
    }

    Contents(Path file, Map<String, String> options) throws IOException {
        this(surest(file), file, options);
    }

    Contents(TrajectoryReader reader, Path file, Map<String, String> options) throws IOException {
        this(reader.name(), reader.open(file, options));
    }

    Contents(String format, Recording recording) throws IOException {
        this.format = format;
        this.recording = recording;
        for (int part = 0; part < recording.parts(); part++) {
            newTrajectory();
            recording.read(part, this);
        }
    }

    static TrajectoryReader surest(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = (file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readNBytes(4096);
        }
        return surest(file.getFileName().toString().toLowerCase(Locale.ROOT).replace(".gz", ""), head);
    }

    static TrajectoryReader surest(String name, byte[] head) {
        return Collections.max(READERS, Comparator.comparing(reader -> reader.recognise(name, head)));
    }

    List<String> names() {
        return recording.schema().columns().stream().map(Column::name).toList();
    }

    List<Role> roles() {
        return recording.schema().columns().stream().map(Column::role).toList();
    }

    List<Atom> atoms() {
        return recording.schema().topology().orElseThrow().atoms();
    }

    double[] last() {
        return frames.get(frames.size() - 1);
    }

    @Override
    public void frame(float[] values, int offset, double time) {
        frames.add(IntStream.range(offset, offset + recording.schema().width())
                .mapToDouble(i -> values[i])
                .toArray());
        times.add(time);
    }

    @Override
    public void frame(double[] values, int offset, double time) {
        frames.add(
                Arrays.copyOfRange(values, offset, offset + recording.schema().width()));
        times.add(time);
    }

    @Override
    public void newTrajectory() {
        starts.add(frames.size());
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }
}
