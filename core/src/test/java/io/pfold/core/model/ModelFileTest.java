package io.pfold.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.Load;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Interpolate;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private static final SavedModel MODEL = Samples.model("chebyshev", "exponential");
    private static final Plugins PLUGINS = Plugins.installed();

    @TempDir
    Path folder;

    @Test
    void everyPartSurvivesTheFile() throws IOException {
        assertThat(read(MODEL.toBytes())).usingRecursiveComparison().isEqualTo(MODEL);
    }

    @Test
    void eachKindOfBadFileHasItsOwnMessage() {
        byte[] bytes = MODEL.toBytes();
        refuses("\u0093NUMPY and more".getBytes(StandardCharsets.UTF_8), "is not a pfold model");
        refuses(new byte[0], "is damaged");
        refuses(Arrays.copyOf(bytes, bytes.length - 9), "is damaged");
        refuses(Samples.model("wavelet", "exponential").toBytes(), "needs the basis family 'wavelet'");
        refuses(Samples.model("chebyshev", "box").toBytes(), "needs the envelope 'box'");
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        refuses(resealed(text.replace("reshape", "unknown").getBytes(StandardCharsets.ISO_8859_1)), "newer pfold");
        refuses(resealed(text.replace("committor", "../../out").getBytes(StandardCharsets.ISO_8859_1)), "wrong name");
        bytes[200] ^= 1;
        refuses(bytes, "checksum");
        bytes[8] = 3;
        refuses(bytes, "format version is 3");
    }

    @Test
    void damageBehindARightChecksumIsRefusedOrHarmless() throws IOException {
        Random random = new Random(1);
        Kernel kernel = Kernels.select("scalar", notice -> {});
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] bytes = MODEL.toBytes();
            bytes[12 + random.nextInt(bytes.length - 12)] =
                    (byte) (random.nextBoolean() ? random.nextInt(8) : random.nextInt());
            try {
                Evaluator evaluator = new Evaluator(read(resealed(bytes)), Series.R, kernel, PLUGINS);
                assertThat(evaluator.values(new float[][] {{0.1f, 0.2f}}, null)).hasSize(1);
                assertThat(evaluator.gradient(new float[] {0.1f, 0.2f})).hasSize(2);
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1200);
    }

    @Test
    void onlyWhatTheOutputsNeedIsKept() {
        List<Cv> cvs = new CvCompiler(PLUGINS, new CvContext() {
                    @Override
                    public Schema schema() {
                        return Schema.ofColumns(
                                Samples.TABLE.columns().stream().map(Column::of).toList());
                    }

                    @Override
                    public Structure structure(String file) {
                        throw new AssertionError(file);
                    }
                })
                .compileSpec("columns");
        List<Step> fitted = List.of(
                new Load(Series.STATE, (first, count, out) -> {}),
                line("a", Source.cv(0)),
                line("b", Source.cv(1)),
                line("a", Source.cv(2)),
                line(Series.R, Source.series("a")),
                new Copy("later", Series.R));
        SavedModel model =
                SavedModel.of(fitted, List.of(SavedModel.Output.COMMITTOR), Samples.TABLE, Dataset.named(cvs));
        assertThat(model.definitions()).containsExactly("z");
        assertThat(model.steps())
                .usingRecursiveComparison()
                .isEqualTo(List.of(line("a", Source.cv(0)), line(Series.R, Source.series("a"))));
    }

    /** Files hold the numbers of edges, so this must stay as docs/model-format.md defines it. */
    @Test
    void theSqueezedAxisIsPartOfTheFormat() {
        Axis axis = new Axis.Squeezed();
        assertThat(axis.bins()).isEqualTo(1154);
        for (int edge = 0; edge <= 577; edge++) {
            float expected = edge == 0 ? 0 : Math.scalb(1 + (edge - 1) % 32 / 32f, (edge - 1) / 32 - 19);
            assertThat(axis.edge(edge)).isEqualTo(expected);
            assertThat(axis.edge(1154 - edge)).isEqualTo(1 - expected);
            assertThat(axis.bin(Math.nextUp(expected))).isEqualTo(edge);
        }
    }

    private static Step line(String series, Source source) {
        return new Interpolate(series, new Knots(source, new Axis.Even(0, 1, 1), new int[] {0, 1}), new float[] {0, 1});
    }

    private static byte[] resealed(byte[] bytes) {
        return Container.seal(new Encoder().raw(Arrays.copyOf(bytes, bytes.length - Integer.BYTES)));
    }

    private SavedModel read(byte[] bytes) throws IOException {
        Files.write(folder.resolve(SavedModel.FILE), bytes);
        return SavedModel.read(folder, PLUGINS);
    }

    private void refuses(byte[] bytes, String saying) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(SavedModel.FILE, saying);
    }
}
