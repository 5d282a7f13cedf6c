package io.pfold.report;

import io.pfold.Result;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which contacts of a protein are formed at the transition state.
 *
 * @param numbers those of the residues
 * @param atTop by pair of residues, the share of the frames at the transition state that have the contact
 * @param compact the same in the state with more contacts
 * @param open the same in the other
 */
record ContactMap(int[] numbers, double[][] atTop, double[][] compact, double[][] open, String compactName) {
    private static final double CONTACT = 0.8; // In nm, between Cα atoms.
    private static final int RESIDUES_APART = 3;
    private static final int FEWEST_RESIDUES = 10;
    private static final int MOST_RESIDUES = 300; // More would make the report slow to open.
    private static final List<String> PARTS = List.of("a", "b", "transition_state");

    /** The frames that it needs; none unless the system has a protein of a size to draw. */
    static long[] frames(Result result) {
        int residues = alphaCarbons(result.data().schema()).length;
        Map<String, double[]> columns = result.diagnostics();
        return residues < FEWEST_RESIDUES
                        || residues > MOST_RESIDUES
                        || PARTS.stream()
                                .anyMatch(part -> columns.getOrDefault("drawn." + part, new double[0]).length == 0)
                ? new long[0]
                : PARTS.stream()
                        .flatMapToDouble(part -> Arrays.stream(columns.getOrDefault("drawn." + part, new double[0])))
                        .mapToLong(Math::round)
                        .toArray();
    }

    static ContactMap of(Result result, List<double[]> frames) {
        Schema schema = result.data().schema();
        int[] atoms = alphaCarbons(schema);
        List<double[][]> shares = new ArrayList<>();
        int first = 0;
        for (String part : PARTS) {
            int count = result.diagnostics().getOrDefault("drawn." + part, new double[0]).length;
            shares.add(shares(schema, atoms, frames.subList(first, first + count)));
            first += count;
        }
        ToDoubleFunction<double[][]> total =
                rows -> Stream.of(rows).flatMapToDouble(Arrays::stream).sum();
        int compact = total.applyAsDouble(shares.get(0)) > total.applyAsDouble(shares.get(1)) ? 0 : 1;
        int[] numbers = IntStream.of(atoms)
                .map(atom -> schema.topology().orElseThrow().atoms().get(atom).residueNumber())
                .toArray();
        boolean consecutive = IntStream.range(0, numbers.length).allMatch(k -> numbers[k] == numbers[0] + k);
        return new ContactMap(
                consecutive ? numbers : IntStream.rangeClosed(1, numbers.length).toArray(),
                shares.get(2),
                shares.get(compact),
                shares.get(1 - compact),
                compact == 0 ? "A" : "B");
    }

    void addTo(Page page) {
        int size = numbers.length;
        Axis residue = Axis.linear("residue", "");
        double[] edges = IntStream.rangeClosed(0, size)
                .mapToDouble(k -> numbers[0] + k - 0.5)
                .toArray();
        double[][] both = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double share = (j > i ? atTop : compact)[i][j];
                both[i][j] = share > 0 ? share : Double.NaN;
            }
        }
        page.plot(new Plot(
                        "Contacts at the transition state",
                        residue,
                        residue,
                        "How often two Cα atoms are within 0.8 nm: above the diagonal at the transition state, and below it in "
                                + compactName + ".")
                .heat(Axis.linear("share of the frames", "").spanning(0, 1), edges, edges, both));
        page.plot(new Plot(
                        "Structure at the transition state, by residue",
                        residue,
                        Axis.linear("share formed", "").spanning(0, 1),
                        "Of the contacts that a residue has in " + compactName
                                + " and lacks in the other state, the share that the transition state has. It is like a φ value.")
                .bars(
                        "formed",
                        IntStream.of(numbers).asDoubleStream().toArray(),
                        IntStream.range(0, size).mapToDouble(this::formed).toArray()));
    }

    private double formed(int residue) {
        int[] gained = IntStream.range(0, numbers.length)
                .filter(other -> compact[residue][other] - open[residue][other] > 0.5)
                .toArray();
        return IntStream.of(gained)
                        .mapToDouble(other -> atTop[residue][other] - open[residue][other])
                        .sum()
                / IntStream.of(gained)
                        .mapToDouble(other -> compact[residue][other] - open[residue][other])
                        .sum();
    }

    private static double[][] shares(Schema schema, int[] atoms, List<double[]> frames) {
        double[][] shares = new double[atoms.length][atoms.length];
        PeriodicBox box = new PeriodicBox();
        double[] d = new double[3];
        for (double[] frame : frames) {
            float[][] inputs = IntStream.of(schema.positions(atoms))
                    .mapToObj(at -> new float[] {(float) frame[at]})
                    .toArray(float[][]::new);
            box.load(inputs, 0);
            for (int i = 0; i < atoms.length; i++) {
                for (int j = i + RESIDUES_APART + 1; j < atoms.length; j++) {
                    box.bond(inputs, 0, i, j, d);
                    shares[i][j] +=
                            d[0] * d[0] + d[1] * d[1] + d[2] * d[2] < CONTACT * CONTACT ? 1.0 / frames.size() : 0;
                    shares[j][i] = shares[i][j];
                }
            }
        }
        return shares;
    }

    private static int[] alphaCarbons(Schema schema) {
        return Residue.of(schema.topology().map(Topology::atoms).orElse(List.of())).stream()
                .filter(Residue::isProtein)
                .mapToInt(residue -> residue.find("CA", "BB"))
                .filter(atom -> atom >= 0)
                .toArray();
    }
}
