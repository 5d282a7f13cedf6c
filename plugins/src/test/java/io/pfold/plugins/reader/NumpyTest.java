package io.pfold.plugins.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumpyTest {
    @TempDir
    Path folder;

    private Contents read(byte[] bytes) throws IOException {
        return new Contents(Files.write(folder.resolve("array"), bytes));
    }

    @Test
    void splitsThreeDimensionsIntoPartsOfWholeTrajectories() throws IOException {
        Contents read = read(Samples.npy("<f4", false, 7000, 11, 2));
        assertThat(read.recording.parts()).isEqualTo(2);
        assertThat(read.starts)
                .isEqualTo(IntStream.range(0, 7000).mapToObj(t -> 11 * t).toList());
        assertThat(read.frames.stream().flatMapToDouble(Arrays::stream).toArray())
                .isEqualTo(IntStream.range(0, 154_000).asDoubleStream().toArray());
    }

    @Test
    void transposesFortranOrderWhetherSmallOrMapped() throws IOException {
        assertThat(read(Samples.npy(">f8", true, 2, 2, 2)).frames.toArray(double[][]::new))
                .isDeepEqualTo(new double[][] {{0, 4}, {2, 6}, {1, 5}, {3, 7}});
        assertThat(read(Samples.npy("<f8", true, 70_000, 2)).last()).containsExactly(69_999, 139_999);
    }

    @Test
    void tellsSignedFromUnsigned() throws IOException {
        assertThat(read(Samples.npy("|u1", false, 256)).last()).containsExactly(255);
        assertThat(read(Samples.npy("|i1", false, 256)).last()).containsExactly(-1);
    }

    @Test
    void aCutArrayGivesItsWholeFrames() throws IOException {
        byte[] bytes = Samples.npy("<f8", false, 5, 2);
        Contents read = read(Arrays.copyOf(bytes, bytes.length - 1));
        assertThat(read.last()).containsExactly(6, 7);
        assertThat(read.warnings).singleElement().asString().contains("4 whole frames");
    }

    @Test
    void refusesImpossibleShapesAndObjects() {
        assertThatThrownBy(() -> read(Samples.npyHeader("<f8", false, "1000000000000, 3")))
                .hasMessageContaining("claims");
        assertThatThrownBy(() -> read(Samples.npyHeader("<f8", false, "3, 1000000000")))
                .hasMessageContaining("columns");
        assertThatThrownBy(() -> read(Samples.npyHeader("|O", false, "3,"))).hasMessageContaining("objects");
    }

    @Test
    void ordersUnnamedArraysByNumber() throws IOException {
        Contents read = read(Samples.npz(
                Map.of("arr_10", Samples.npy("<f4", false, 2, 2, 1), "arr_2", Samples.npy("<i2", false, 3))));
        assertThat(read.starts).containsExactly(0, 3, 5);
    }

    @Test
    void arraysOfDifferentWidthsNeedAChoice() throws IOException {
        byte[] bytes =
                Samples.npz(Map.of("cv", Samples.npy("<f4", false, 2, 2), "energy", Samples.npy("<f4", false, 2)));
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("withReadOption(array=");
        assertThat(new Contents(folder.resolve("array"), Map.of("array", "cv")).last())
                .containsExactly(2, 3);
    }

    @Test
    void fourDimensionsAreCoordinatesWithoutABox() throws IOException {
        Contents read = read(Samples.npy("<f4", false, 2, 3, 2, 3));
        assertThat(read.recording.schema().atoms()).isEqualTo(2);
        assertThat(read.starts).containsExactly(0, 3);
        assertThat(read.last()).containsExactly(30, 31, 32, 33, 34, 35, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        assertThat(read(Samples.npy("<f8", true, 2, 3, 2, 3)).last()).startsWith(5, 17, 29, 11, 23, 35);
        assertThatThrownBy(() -> read(Samples.npy("<f4", false, 2, 3, 2, 2))).hasMessageContaining("atoms, 3");
    }

    @Test
    void arraysWithDifferentNamesAreTheColumnsOfOneRun(@TempDir Path place) throws IOException {
        Contents read = new Contents(Files.write(
                place.resolve("a.npz"),
                Samples.npz(Map.of("time", Samples.npy("<f4", false, 5), "phi", Samples.npy("<f4", false, 5)))));

        assertThat(read.names()).containsExactlyInAnyOrder("time", "phi");
        assertThat(read.frames).hasSize(5);
    }
}
