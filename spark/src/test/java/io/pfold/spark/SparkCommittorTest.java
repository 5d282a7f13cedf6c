package io.pfold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SparkCommittorTest {
    private static final int LAST_SITE = 6;
    private static final int TRAJECTORIES = 3;
    private static final int FRAMES = 30_000;

    private static Dataset<Row> table(String schema, List<Row> rows) {
        return LocalSpark.session().createDataFrame(rows, StructType.fromDDL(schema));
    }

    /** A fair walk on a line has a linear committor, and 1/2 · 1/6 of its time at the first site leaves for B. */
    @Test
    void findsTheCommittorAndFluxOfAFairWalk() {
        SplittableRandom random = new SplittableRandom(1);
        int[][] sites = new int[TRAJECTORIES][FRAMES];
        List<Row> rows = new ArrayList<>();
        for (int i = TRAJECTORIES - 1; i >= 0; i--) {
            double[][] cvs = new double[FRAMES][1];
            int[] labels = new int[FRAMES];
            for (int t = 0, site = 3; t < FRAMES; t++) {
                site = Math.max(0, Math.min(LAST_SITE, site + (random.nextBoolean() ? 1 : -1)));
                sites[i][t] = site;
                cvs[t][0] = site;
                labels[t] = site == 0 ? 1 : site == LAST_SITE ? 2 : 0;
            }
            rows.add(RowFactory.create(10 * i, cvs, labels));
        }
        Dataset<Row> data = table("trajectory int, cvs array<array<double>>, labels array<int>", rows);
        try (SparkResult result =
                new SparkCommittor().withDt(2).withIterations(1).fit(data)) {
            List<Row> frames = result.frames().collectAsList();
            assertThat(frames).hasSize(TRAJECTORIES * FRAMES);
            assertThat(result.frames().coalesce(1).collectAsList().equals(frames))
                    .as("coalesced")
                    .isTrue();
            assertThat(result.frames()
                            .union(result.frames())
                            .collectAsList()
                            .subList(frames.size(), 2 * frames.size())
                            .equals(frames))
                    .as("joined")
                    .isTrue();
            List<Row> retried = result.frames()
                    .javaRDD()
                    .map(row -> {
                        if (TaskContext.get().attemptNumber() == 0 && row.getLong(1) == FRAMES / 2) {
                            throw new IllegalStateException("The first attempt fails, as the test intends.");
                        }
                        return row;
                    })
                    .collect();
            assertThat(retried.equals(frames)).as("retried").isTrue();
            for (int k = 0; k < frames.size(); k += 41) {
                Row frame = frames.get(k);
                int site = sites[(int) frame.getLong(0) / 10][(int) frame.getLong(1)];
                assertThat(frame.getFloat(2)).isCloseTo((float) site / LAST_SITE, within(0.03f));
                assertThat(frame.getFloat(3)).isCloseTo(1, within(0.2f));
            }
            double fluxPerFrame = 1.0 / (LAST_SITE + 1) / 2 / LAST_SITE;
            assertThat(result.kinetics().flux().value()).isCloseTo(fluxPerFrame / 2, withinPercentage(10));
            assertThat(result.model().evaluate(new float[] {2})).isCloseTo(1 / 3f, within(0.03f));
            assertThat(result.backend()).startsWith("vector");
        }
    }

    @Test
    void refusesBadFramesByName() {
        String schema = "trajectory int, frame int, cvs array<float>, label int";
        Row good = RowFactory.create(4, 0, new float[] {1}, 1);
        refuses(table(schema, List.of(good, good)), "Trajectory 4 has frame 0 twice");
        refuses(
                table(schema, List.of(good, RowFactory.create(4, 1, new float[] {Float.NaN}, 0))),
                "frame 1 has the CV value NaN");
        refuses(table(schema, List.of(good)).drop("label"), "column 'label'");
    }

    private static void refuses(Dataset<Row> data, String message) {
        assertThatThrownBy(() -> new SparkCommittor().fit(data))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
