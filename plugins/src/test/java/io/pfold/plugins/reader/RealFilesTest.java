package io.pfold.plugins.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pfold.spi.Column.Role;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compares files from simulation programs with what independent readers found in them. */
class RealFilesTest {
    private static final Path FOLDER = Path.of(System.getProperty("pfold.shared", "absent"), "formats");

    @TestFactory
    Stream<DynamicTest> matchesIndependentReaders() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "The sample files are not at " + FOLDER);
        JsonNode all =
                new ObjectMapper().readTree(FOLDER.resolve("expected.json").toFile());
        return all.properties().stream()
                .filter(entry -> !entry.getKey().startsWith("_"))
                .map(entry ->
                        dynamicTest(entry.getKey(), () -> check(FOLDER.resolve(entry.getKey()), entry.getValue())));
    }

    private static void check(Path file, JsonNode expected) throws IOException {
        if (expected.has("arrays")) {
            for (JsonNode array : expected.get("arrays")) {
                Map<String, String> choice = Map.of("array", array.get("name").asText());
                if (array.get("shape").isEmpty()) {
                    assertThatThrownBy(() -> new Contents(file, choice)).hasMessageContaining("no array with frames");
                } else {
                    table(new Contents(file, choice), array);
                }
            }
            return;
        }
        Contents read = new Contents(file);
        assertThat(read.warnings.stream().anyMatch(warning -> warning.contains("cut off")))
                .isEqualTo(expected.has("bytes_after_last_whole_frame") || expected.has("incomplete_last_line"));
        if (expected.has("atoms")) {
            coordinates(read, expected, file);
        } else if (expected.has("segments")) {
            segments(read, expected);
        } else {
            table(read, expected);
        }
    }

    private static double[] numbers(JsonNode node) {
        if (!node.isArray()) {
            return new double[] {node.isNumber() ? node.asDouble() : Double.NaN};
        }
        return node.valueStream()
                .flatMapToDouble(item -> Arrays.stream(numbers(item)))
                .toArray();
    }

    private static void assertClose(double[] actual, JsonNode expected, double tolerance) {
        double[] wanted = numbers(expected);
        assertThat(actual).hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.length; i++) {
            assertThat(actual[i])
                    .isCloseTo(wanted[i], within(tolerance * (Math.abs(wanted[i]) > 1 ? Math.abs(wanted[i]) : 1)));
        }
    }

    private static void coordinates(Contents read, JsonNode expected, Path file) {
        int end = 3 * expected.get("atoms").asInt();
        assertThat(read.recording.schema().boxStart()).isEqualTo(end);
        assertThat(read.frames).hasSize(expected.get("frames").asInt());
        frame(read.frames.get(0), expected.get("first_frame"), expected.get("box"));
        frame(read.last(), expected.get("last_frame"), expected.get(expected.has("last_box") ? "last_box" : "box"));
        assertThat(read.frames.stream()
                        .flatMapToDouble(frame -> Arrays.stream(frame, 0, end))
                        .sum())
                .isCloseTo(
                        expected.get("sum").asDouble(),
                        within(2e-7 * expected.get("abs_sum").asDouble()));
        JsonNode time = expected.get(expected.has("time_from_header") ? "time_from_header" : "time");
        // These headers hold the 1 ps a frame that MDAnalysis writes when it is told nothing.
        boolean placeholder = expected.has("time_from_header")
                && file.getFileName().toString().startsWith("mdanalysis_");
        if (time.isNull()
                || placeholder
                || (read.frames.size() > 1 && time.get(0).equals(time.get(1)))) {
            assertThat(read.times).allMatch(t -> t.isNaN());
        } else {
            assertClose(new double[] {read.times.get(0), read.times.get(read.times.size() - 1)}, time, 1e-6);
        }
        if (expected.has("residues")) {
            assertThat(read.atoms().get(end / 3 - 1).residueIndex() + 1)
                    .isEqualTo(expected.get("residues").asInt());
        }
    }

    private static void frame(double[] frame, JsonNode firstAndLastAtom, JsonNode box) {
        int end = frame.length - 9;
        assertClose(
                new double[] {frame[0], frame[1], frame[2], frame[end - 3], frame[end - 2], frame[end - 1]},
                firstAndLastAtom,
                1e-6);
        if (box.isNull()) {
            assertThat(Arrays.copyOfRange(frame, end, end + 9)).containsOnly(0);
        } else {
            assertClose(Arrays.copyOfRange(frame, end, end + 9), box, 1e-6);
        }
    }

    private static void table(Contents read, JsonNode expected) {
        if (expected.has("rows")) {
            rows(
                    read.frames,
                    IntStream.range(0, read.roles().size())
                            .filter(i -> read.roles().get(i) != Role.TEXT)
                            .toArray(),
                    expected);
            return;
        }
        double[] values = read.frames.stream().flatMapToDouble(Arrays::stream).toArray();
        double[] shape = numbers(expected.get("shape"));
        assertThat(values).hasSize((int) Arrays.stream(shape).reduce(1, (a, b) -> a * b));
        assertThat(read.starts).hasSize(shape.length == 3 ? (int) shape[0] : 1);
        assertClose(Arrays.copyOf(values, 4), expected.get("first_in_c_order"), 1e-9);
        assertClose(new double[] {values[values.length - 1]}, expected.get("last"), 1e-9);
        assertClose(new double[] {Arrays.stream(values).sum()}, expected.get("sum"), 1e-9);
    }

    private static void segments(Contents read, JsonNode expected) {
        assertThat(read.frames).hasSize(expected.get("rows").asInt());
        int first = 0;
        for (JsonNode segment : expected.get("segments")) {
            IntArrayList columns = new IntArrayList();
            for (int i = 0; i < segment.get("columns").size(); i++) {
                String name = segment.get("columns").get(i).asText();
                int width = segment.path("widths").path(i).asInt(1);
                for (int k = 1; k <= width; k++) {
                    columns.add(read.names().indexOf(width == 1 ? name : name + "_" + k));
                }
                JsonNode range = segment.path("periodic").path(name);
                assertThat(read.recording
                                .schema()
                                .columns()
                                .get(columns.topInt())
                                .period())
                        .isEqualTo(range.path(1).asDouble() - range.path(0).asDouble());
            }
            int end = first + segment.get("rows").asInt();
            rows(read.frames.subList(first, end), columns.toIntArray(), segment);
            first = end;
        }
    }

    private static void rows(List<double[]> rows, int[] columns, JsonNode expected) {
        assertThat(rows).hasSize(expected.get("rows").asInt());
        assertClose(Arrays.stream(columns).mapToDouble(c -> rows.get(0)[c]).toArray(), expected.get("first"), 1e-9);
        assertClose(
                Arrays.stream(columns)
                        .mapToDouble(c -> rows.get(rows.size() - 1)[c])
                        .toArray(),
                expected.get("last"),
                1e-9);
        double[] sums = Arrays.stream(columns)
                .mapToDouble(c -> rows.stream()
                        .mapToDouble(row -> row[c])
                        .filter(v -> !Double.isNaN(v))
                        .sum())
                .toArray();
        assertClose(sums, expected.get("sums"), 1e-9);
    }
}
