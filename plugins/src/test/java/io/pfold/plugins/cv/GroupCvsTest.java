package io.pfold.plugins.cv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain, two ions and water, all split over a tilted box. The expected values come from trying every image. */
class GroupCvsTest implements CvContext {
    private static final float[] BOX = {3, 0, 0, 0.9f, 3.1f, 0, -0.7f, 1.1f, 2.9f};
    private static final int BEADS = 12;
    private static final int WATERS = 1000;
    private static final int FRAMES = 3;
    private static final int[] OXYGENS =
            IntStream.range(0, WATERS).map(k -> BEADS + 2 + 3 * k).toArray();
    private static final Schema SCHEMA = Schema.ofTopology(topology());
    private static final float[][] WHOLE =
            IntStream.range(0, FRAMES).mapToObj(GroupCvsTest::frame).toArray(float[][]::new);

    @TempDir
    Path folder;

    @Test
    void aCoordinationNumberSumsEachPairOnce() {
        expect(
                "coordination(13, name OW, 0.35)",
                t -> IntStream.of(OXYGENS)
                        .mapToDouble(o -> contact(distance(t, BEADS, o), 0.35))
                        .sum());
        expect(
                "coordination(index 1-3, index 2-4, 0.5)",
                t -> IntStream.range(0, 16)
                        .filter(k -> k / 4 < k % 4)
                        .mapToDouble(k -> contact(distance(t, k / 4, k % 4), 0.5))
                        .sum());
    }

    @Test
    void cellListsFindEveryPairWithinTheCutoff() {
        double floor = contact(0.6, 0.3);
        expect(
                "coordination(name OW, name OW, 0.3, 0.6)",
                t -> IntStream.of(OXYGENS)
                        .mapToDouble(one -> IntStream.of(OXYGENS)
                                .filter(other -> other < one)
                                .mapToDouble(other ->
                                        Math.max(0, contact(distance(t, one, other), 0.3) - floor) / (1 - floor))
                                .sum())
                        .sum());
    }

    @Test
    void neighboursAreSortedAndBridgesTouchBoth() {
        assertThat(generate("nearest(13, name OW, 5)")).hasSize(5);
        expect(
                "nearest(13, name OW, 5)",
                t -> IntStream.of(OXYGENS)
                        .mapToDouble(o -> distance(t, BEADS, o))
                        .sorted()
                        .toArray()[4]);
        expect(
                "bridge(13, 14, name OW, 0.35)",
                t -> IntStream.of(OXYGENS)
                        .mapToDouble(
                                o -> contact(distance(t, BEADS, o), 0.35) * contact(distance(t, BEADS + 1, o), 0.35))
                        .sum());
    }

    @Test
    void aHydrogenBondIsShortAndStraight() {
        expect(
                "hbonds(water and resid 1-300)",
                t -> IntStream.of(OXYGENS)
                        .limit(300 - BEADS - 2)
                        .mapToDouble(donor -> IntStream.of(donor + 1, donor + 2)
                                .mapToLong(h -> IntStream.of(OXYGENS)
                                        .limit(300 - BEADS - 2)
                                        .filter(other -> other != donor && distance(t, h, other) < 0.25)
                                        .filter(other -> square(distance(t, donor, other))
                                                > square(distance(t, donor, h))
                                                        + square(distance(t, h, other))
                                                        + distance(t, donor, h) * distance(t, h, other))
                                        .count())
                                .sum())
                        .sum());
    }

    @Test
    void centresAndRadiiAreThoseOfTheWholeChain() {
        expect(
                "rg(protein)",
                t -> Math.sqrt(IntStream.range(0, BEADS * BEADS)
                                        .mapToDouble(k -> square(distance(t, k / BEADS, k % BEADS)))
                                        .sum()
                                / 2)
                        / BEADS);
        expect(
                "centre_distance(index 13-14, 13, mass)",
                t -> distance(t, BEADS, BEADS + 1) * 35.453 / (35.453 + 22.990));
    }

    @Test
    void nativeContactsAreThoseOfTheReference() {
        int[] pairs = IntStream.range(0, BEADS * BEADS)
                .filter(k -> k % BEADS - k / BEADS > 3 && distance(0, k / BEADS, k % BEADS) < 0.6)
                .toArray();
        expect(
                "native_contacts(first, protein, 0.6, 1.2)",
                t -> IntStream.of(pairs)
                        .mapToDouble(k -> 1
                                / (1
                                        + Math.exp(50
                                                * (distance(t, k / BEADS, k % BEADS)
                                                        - 1.2 * distance(0, k / BEADS, k % BEADS)))))
                        .average()
                        .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "coordination(13, name OW, 0.35)",
                "coordination(index 1-6, index 4-12, 0.5)",
                "coordination(name OW, name OW, 0.3, 0.6)",
                "bridge(13, 14, name OW, 0.35)",
                "neighbour(13, name OW, 3)",
                "rg(protein)",
                "centre_distance(protein, 13)",
                "native_contacts(first, protein, 0.6, 1.2)"
            })
    void plumedComputesTheSame(String call) throws Exception {
        String plumed = System.getProperty("pfold.plumed");
        assumeTrue(plumed != null, "No PLUMED was named with -Dpfold.plumed");
        List<String> lines = new ArrayList<>();
        String formula = generate(call)
                .get(0)
                .toPlumed(action -> {
                    lines.add("v" + lines.size() + ": " + action);
                    return "v" + (lines.size() - 1);
                })
                .orElseThrow();
        String used = String.join(
                ",",
                Pattern.compile("v\\d+")
                        .matcher(formula)
                        .results()
                        .map(MatchResult::group)
                        .toList());
        lines.addAll(List.of(
                "cv: CUSTOM ARG=" + used + " VAR=" + used + " FUNC=" + formula + " PERIODIC=NO",
                "PRINT ARG=cv FILE=out FMT=%.8f"));
        Files.write(folder.resolve("plumed.dat"), lines);
        StringBuilder xyz = new StringBuilder();
        for (int t = 0; t < FRAMES; t++) {
            float[] frame = split(t);
            xyz.append(SCHEMA.atoms())
                    .append('\n')
                    .append(Arrays.toString(BOX).replaceAll("[\\[\\],]", ""))
                    .append('\n');
            IntStream.range(0, SCHEMA.atoms())
                    .forEach(a ->
                            xyz.append("X " + frame[3 * a] + " " + frame[3 * a + 1] + " " + frame[3 * a + 2] + "\n"));
        }
        Files.writeString(folder.resolve("md.xyz"), xyz);
        int exit = new ProcessBuilder(plumed, "driver", "--ixyz", "md.xyz")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start()
                .waitFor();

        assertThat(exit)
                .as(Files.readString(folder.resolve("log")).replaceFirst("(?s).*(.{800})", "$1"))
                .isZero();
        List<String> rows = Files.readAllLines(folder.resolve("out"));
        expect(call, t -> Double.parseDouble(rows.get(t + 1).strip().split("\\s+", -1)[1]));
    }

    /** Of the last CV of a call. */
    private void expect(String call, IntToDoubleFunction expected) {
        List<Cv> cvs = generate(call);
        Cv cv = cvs.get(cvs.size() - 1);
        float[][] inputs = new float[cv.inputs().length][FRAMES];
        int[] positions = cv.inputs();
        for (int t = 0; t < FRAMES; t++) {
            float[] frame = split(t);
            for (int k = 0; k < inputs.length; k++) {
                inputs[k][t] = frame[positions[k]];
            }
        }
        float[] values = new float[FRAMES];
        cv.compute(inputs, FRAMES, values);
        for (int t = 0; t < FRAMES; t++) {
            double value = expected.applyAsDouble(t);
            assertThat(value).isPositive();
            assertThat((double) values[t]).as(call).isCloseTo(value, within(2e-5 * (1 + value)));
        }
    }

    private List<Cv> generate(String call) {
        List<String> words = List.of(call.split("[()]|, ", -1));
        return ServiceLoader.load(CvGenerator.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .generate(words.subList(1, words.size() - 1), this);
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public Structure structure(String file) {
        return new Structure(topology(), Arrays.copyOf(split(0), SCHEMA.boxStart()), BOX);
    }

    @Override
    public Optional<float[]> firstFrame() {
        return Optional.of(split(0));
    }

    private static double contact(double distance, double r0) {
        return 1 / (1 + Math.pow(distance / r0, 6));
    }

    private static double square(double x) {
        return x * x;
    }

    private static double distance(int t, int one, int other) {
        double least = Double.POSITIVE_INFINITY;
        for (int image = 0; image < 27; image++) {
            double sum = 0;
            for (int axis = 0; axis < 3; axis++) {
                sum += square(WHOLE[t][3 * one + axis]
                        - WHOLE[t][3 * other + axis]
                        + (image / 9 - 1) * BOX[axis]
                        + (image / 3 % 3 - 1) * BOX[3 + axis]
                        + (image % 3 - 1) * BOX[6 + axis]);
            }
            least = Math.min(least, sum);
        }
        return Math.sqrt(least);
    }

    /** Each atom is moved by a box vector, or stays. */
    private static float[] split(int t) {
        float[] frame = WHOLE[t].clone();
        IntStream.range(0, SCHEMA.boxStart())
                .filter(at -> at / 3 % 4 < 3)
                .forEach(at -> frame[at] -= BOX[3 * (at / 3 % 4) + at % 3]);
        return frame;
    }

    private static float[] frame(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] frame = new float[SCHEMA.width()];
        for (int atom = 0; atom < SCHEMA.atoms(); atom++) {
            int inWater = atom < BEADS + 2 ? -1 : (atom - BEADS - 2) % 3;
            double[] own = random.doubles(3).toArray();
            for (int axis = 0; axis < 3; axis++) {
                frame[3 * atom + axis] = (float)
                        (inWater < 0
                                ? 1 + 0.7 * own[axis]
                                : inWater == 0
                                        ? own[0] * BOX[axis] + own[1] * BOX[3 + axis] + own[2] * BOX[6 + axis]
                                        : frame[3 * (atom - inWater) + axis] + 0.14 * (own[axis] - 0.5));
            }
        }
        System.arraycopy(BOX, 0, frame, SCHEMA.boxStart(), BOX.length);
        return frame;
    }

    private static Topology topology() {
        List<Atom> atoms = new ArrayList<>();
        for (int residue = 0; residue < BEADS + 2 + WATERS; residue++) {
            String kind = residue < BEADS ? "ALA" : residue == BEADS ? "NA" : residue == BEADS + 1 ? "CL" : "SOL";
            for (String name :
                    kind.equals("SOL") ? List.of("OW", "HW1", "HW2") : List.of(residue < BEADS ? "CA" : kind)) {
                atoms.add(new Atom(
                        name, name.equals(kind) ? name : name.substring(0, 1), kind, residue + 1, residue, ""));
            }
        }
        return new Topology(atoms);
    }
}
