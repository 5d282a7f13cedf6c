package io.pfold.cli;

import io.pfold.spi.BasisFamily;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.FrameSink;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Plugin;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulation;
import io.pfold.spi.Simulator;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class FaultyPluginsTest {
    @TempDir
    static Path data;

    /** A plugin of every kind, all of whose numbers come from one place. */
    public static class Nan implements BasisFamily, Envelope, CvGenerator, TrajectoryReader, Simulator {
        float number() {
            return Float.NaN;
        }

        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String description() {
            return "faulty";
        }

        @Override
        public void evaluate(float[] x, int count, int degree, float[][] out) {
            Arrays.fill(out[degree - 1], 0, count, number());
        }

        @Override
        public double value(double u) {
            return number();
        }

        @Override
        public List<Cv> generate(List<String> arguments, CvContext context) {
            return List.of(new Product(this));
        }

        @Override
        public Match recognise(String fileName, byte[] head) {
            return Match.NO;
        }

        @Override
        public Recording open(Path file, Map<String, String> options) {
            return new Product(this);
        }

        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public Simulation configure(Map<String, String> settings) {
            return new Product(this);
        }
    }

    private record Product(Nan source) implements Cv, Recording, ModelSystem {
        @Override
        public String definition() {
            return "mine()";
        }

        @Override
        public int[] inputs() {
            return new int[] {0};
        }

        @Override
        public void compute(float[][] inputs, int frames, float[] out) {
            Arrays.fill(out, 0, frames, source.number());
        }

        @Override
        public Schema schema() {
            return Schema.ofColumns(List.of(Column.of("x")));
        }

        @Override
        public void read(int part, FrameSink sink) {
            sink.frame(new float[] {source.number()}, 0, 0);
        }

        @Override
        public double interval() {
            return 1;
        }

        @Override
        public double[] start(long seed) {
            return new double[1];
        }

        @Override
        public void run(double[] start, int frames, long seed, Consumer<double[]> sink) {
            sink.accept(new double[] {source.number()});
        }

        @Override
        public int state(double[] frame) {
            return 0;
        }
    }

    public static final class Throws extends Nan {
        @Override
        float number() {
            throw new AssertionError("out of order");
        }
    }

    public static final class BadName extends Nan {
        @Override
        public String name() {
            return "My Plugin";
        }
    }

    public static final class UsedName extends Nan {
        @Override
        public String name() {
            return "sigmoid";
        }
    }

    public static final class Unmakeable extends Nan {
        public Unmakeable() {
            throw new AssertionError("no licence");
        }
    }

    @BeforeAll
    static void simulate() {
        Cli.run("simulate", "radial", "--set", "dim=2", "--trajectories", 300, "--out", data)
                .succeeds();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BasisFamily      | Nan        | committor --basis mine                   | basis family 'mine'      | NaN
            BasisFamily      | Throws     | committor --basis mine                   | basis family 'mine'      | out of order
            Envelope         | Nan        | committor --recipe paper --envelope mine | envelope 'mine'          | NaN
            Envelope         | Throws     | committor --recipe paper --envelope mine | envelope 'mine'          | out of order
            CvGenerator      | Nan        | committor --cv mine                      | mine()                   | NaN
            CvGenerator      | Throws     | committor --cv mine                      | CV generator 'mine'      | out of order
            TrajectoryReader | Throws     | committor --format mine                  | trajectory reader 'mine' | out of order
            Simulator        | Nan        | simulate mine --trajectories 2           | simulator 'mine'         | NaN
            Simulator        | Throws     | simulate mine --trajectories 2           | simulator 'mine'         | out of order
            Simulator        | BadName    | simulate radial                          | $BadName                 | My Plugin
            Envelope         | UsedName   | committor                                | $UsedName                | already has
            CvGenerator      | Unmakeable | committor                                | $Unmakeable              | no licence
            BasisFamily      | Absent     | committor                                | $Absent                  | cannot be loaded
            """)
    void aFaultIsReportedByName(String kind, String type, String line, String name, String fault, @TempDir Path folder)
            throws IOException {
        Path services = Files.createDirectories(folder.resolve("jar/META-INF/services"));
        Files.writeString(
                services.resolve(Plugin.class.getPackageName() + "." + kind),
                FaultyPluginsTest.class.getName() + "$" + type);
        List<Object> words = new ArrayList<>(List.of(line.split(" ")));
        if (line.startsWith("committor")) {
            words.addAll(List.of(data.resolve("x.npy"), "--labels", data.resolve("labels.npy"), "--iterations", 30));
        }
        words.addAll(List.of("--plugin", folder.resolve("jar"), "--out", folder.resolve("run")));
        Cli.run(words.toArray()).isRefused(name, fault);
    }
}
