package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Trajectories;
import io.pfold.report.RunFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A finished fit and a checkpoint outlast what happens around them. */
class LostWorkTest {
    @TempDir
    Path folder;

    private int[] sites() throws IOException {
        return Walks.write(folder.resolve("walk.csv"), "noise", 1, 3000, run -> 0)
                .sites();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInputThatIsMovedOrRewrittenCostsOnlyTheStructures(boolean moved) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int site : sites()) {
            text.append("2\n\nC 0 0 0\nC ").append(site + 1).append(" 0 0\n");
        }
        Path file = Files.writeString(folder.resolve("pair.xyz"), text);
        try (Trajectories data = Trajectories.files(file.toString())
                        .withStates("distance(1,2) < 0.15", "distance(1,2) > 0.65")
                        .read();
                RunFolder run = RunFolder.create(folder.resolve("run"))) {
            CommittorResult result = new CommittorEstimator().fit(data);
            Path other = Files.writeString(
                    folder.resolve("other.xyz"), text.toString().replace('1', '9'));
            Files.delete(file);
            if (!moved) {
                Files.move(other, file);
            }
            run.write(result);

            assertThat(run.warnings()).singleElement().asString().contains("pair.xyz");
        }
        assertThat(folder.resolve("run"))
                .isDirectoryContaining("glob:**committor.npy")
                .isDirectoryNotContaining("glob:**.pdb");
    }

    @Test
    void aCheckpointFromBeforeNamedArraysWereColumnsGoesOn() throws IOException {
        int[] sites = sites();
        Path archive = folder.resolve("columns.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("phi", "psi")) {
                zip.putNextEntry(new ZipEntry(name + ".npy"));
                writeArray(sites, zip);
            }
        }
        Object[] job = {
            "committor",
            archive,
            "--state-a=c1 < 0.5",
            "--state-b=c1 > 5.5",
            "--recipe=paper",
            "--fit-only",
            "--out",
            folder.resolve("run")
        };
        Cli.run(Stream.concat(Stream.of(job), Stream.of("--iterations=2", "--read=release=1"))
                        .toArray())
                .succeeds();

        assertThat(Cli.run(Stream.concat(Stream.of(job), Stream.of("--iterations=4", "--resume"))
                                .toArray())
                        .succeeds()
                        .err())
                .contains("Resuming after iteration 2");
        assertThat(Cli.json(folder.resolve("run/summary.json"))
                        .get("trajectories")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aCheckpointFromBeforeGapsInTheNumberingWereBridgedGoesOn() throws IOException {
        StringBuilder text = new StringBuilder();
        int[] sites = sites();
        for (int t = 0; t < 600; t++) {
            text.append("MODEL\n");
            for (int atom = 0; atom < 15; atom++) {
                int residue = atom / 3 + 1;
                text.append(String.format(
                        Locale.ROOT,
                        "ATOM  %5d  %-3s ALA A%4d    %8.3f%8.3f%8.3f\n",
                        atom + 1,
                        List.of("N", "CA", "C").get(atom % 3),
                        residue > 3 ? residue + 5 : residue,
                        1.1 * atom,
                        0.7 * (atom % 2),
                        0.05 * sites[t] * (atom % 3) + 0.1 * Math.sin(t * atom)));
            }
            text.append("ENDMDL\n");
        }
        Path labels = Files.write(
                folder.resolve("labels.txt"),
                Arrays.stream(sites, 0, 600)
                        .mapToObj(site -> site == 0 ? "1" : site == 6 ? "2" : "0")
                        .toList());
        Object[] job = {
            "committor",
            Files.writeString(folder.resolve("gap.pdb"), text),
            "--cv=dihedrals()",
            "--labels",
            labels,
            "--recipe=paper",
            "--fit-only",
            "--out",
            folder.resolve("run")
        };
        Cli.run(Stream.concat(Stream.of(job), Stream.of("--iterations=2", "--read=release=1"))
                        .toArray())
                .succeeds();

        assertThat(Cli.run(Stream.concat(Stream.of(job), Stream.of("--iterations=4", "--resume"))
                                .toArray())
                        .succeeds()
                        .err())
                .contains("of an earlier release", "Resuming after iteration 2");
    }

    private static void writeArray(int[] values, OutputStream out) throws IOException {
        byte[] header = String.format(
                        Locale.ROOT,
                        "%-117s\n",
                        "{'descr': '<i4', 'fortran_order': False, 'shape': (" + values.length + ",), }")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer bytes = ByteBuffer.allocate(128 + 4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .asIntBuffer()
                .put(values);
        out.write(bytes.array());
    }
}
