package io.pfold.plugins.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact answers of diffusion on a landscape, by finite volumes; each is solved for when first asked.
 *
 * <p>A node has its Boltzmann probability p, and neighbours are joined by the conductance √(p p′) / spacing². A link
 * that enters a state is cut at the state's edge, which keeps the error of second order in the spacing.
 */
final class GridSolver {
    private static final int A = 1;
    private static final int B = 2;
    private static final int MODES = 2;
    private static final int MAX_ITERATIONS = 500;

    /** Energies more than this many kT above the lowest are compressed. */
    private static final double KNEE = 50;

    private final Landscape landscape;
    private final Grid grid;
    private final double[] probability;
    private final double lowest;
    private @Nullable Solution committor;
    private double @Nullable [] timeToA;
    private @Nullable Map<String, Double> answers;

    /** The committor at the nodes, and the conductance from each free node into A. */
    private record Solution(double[] values, double[] intoA) {}

    /** The network of the nodes outside the absorbing states, and each node's conductance into A and into B. */
    private record Circuit(Network network, double[] intoA, double[] intoB) {}

    GridSolver(Landscape landscape) {
        this.landscape = landscape;
        grid = landscape.grid();
        double[] energy = new double[grid.size()];
        Arrays.setAll(energy, node -> landscape.energy(grid.x(node), grid.y(node)));
        double least = Arrays.stream(energy).min().orElseThrow();
        double[] weight =
                Arrays.stream(energy).map(u -> Math.exp(-compress(u - least))).toArray();
        double total = Arrays.stream(weight).sum();
        lowest = least;
        probability = Arrays.stream(weight).map(w -> w / total).toArray();
    }

    /** Keeps probabilities from underflowing. A plain cap would make a plateau, with slow modes of its own. */
    private static double compress(double energy) {
        return energy < KNEE ? energy : KNEE * (1 + Math.log(energy / KNEE));
    }

    /** The lowest energy at a node. */
    double lowest() {
        return lowest;
    }

    /** The committor at each node. */
    double[] committor() {
        return solution().values;
    }

    /** The mean first passage time to A from each node. */
    synchronized double[] timeToA() {
        if (timeToA == null) {
            double[] source = new double[grid.size()];
            Arrays.setAll(source, node -> state(node) == A ? 0 : probability[node]);
            timeToA = circuit(A).network.solve(source);
        }
        return timeToA;
    }

    synchronized Map<String, Double> answers() {
        if (answers == null) {
            double[] q = committor();
            double flux = Vectors.dot(solution().intoA, q);
            double towardsB = Vectors.dot(probability, q);
            Map<String, Double> found = new LinkedHashMap<>();
            found.put("flux", flux);
            found.put("mfpt_ab", (1 - towardsB) / flux);
            found.put("mfpt_ba", towardsB / flux);
            found.put(
                    "transition_path_time",
                    Vectors.dot(
                                    probability,
                                    Arrays.stream(q).map(v -> v * (1 - v)).toArray())
                            / flux);
            Network whole = circuit(0).network;
            List<double[]> modes = new ArrayList<>();
            modes.add(IntStream.range(0, q.length).mapToDouble(node -> 1).toArray());
            for (int mode = 1; mode <= MODES; mode++) {
                found.put("timescale_" + mode, addSlowestMode(whole, modes));
            }
            answers = Collections.unmodifiableMap(found);
        }
        return answers;
    }

    private synchronized Solution solution() {
        if (committor == null) {
            Circuit circuit = circuit(B);
            double[] q = circuit.network.solve(circuit.intoB);
            Arrays.setAll(q, node -> state(node) == B ? 1 : Math.min(1, q[node]));
            committor = new Solution(q, circuit.intoA);
        }
        return committor;
    }

    /** Inverse iteration for the slowest mode orthogonal to the given ones. Returns its relaxation time. */
    private double addSlowestMode(Network whole, List<double[]> modes) {
        Noise noise = new Noise(modes.size());
        double[] mode = new double[grid.size()];
        Arrays.setAll(mode, node -> noise.normal());
        orthonormalise(mode, modes);
        double time = 0;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            Arrays.setAll(mode, node -> probability[node] * mode[node]);
            double previous = time;
            time = orthonormalise(whole.solve(mode), modes);
            if (Math.abs(time - previous) < 1e-7 * time) {
                break;
            }
        }
        modes.add(mode);
        return time;
    }

    /** Returns the norm of the part that is orthogonal to the others. */
    private double orthonormalise(double[] mode, List<double[]> others) {
        for (double[] other : others) {
            double overlap = meanProduct(mode, other);
            Arrays.setAll(mode, node -> mode[node] - overlap * other[node]);
        }
        double norm = Math.sqrt(meanProduct(mode, mode));
        Arrays.setAll(mode, node -> mode[node] / norm);
        return norm;
    }

    /** The circuit in which the first {@code absorbing} states, of A and B, are the ground. */
    private Circuit circuit(int absorbing) {
        int size = grid.size();
        int[] sink = new int[size];
        Arrays.setAll(sink, node -> state(node) <= absorbing ? state(node) : 0);
        double[][] links = new double[size][grid.rows()];
        double[][] into = new double[2][size];
        for (int node = 0; node < size; node++) {
            if ((node + 1) % grid.rows() != 0) {
                join(node, node + 1, sink, links, into);
            }
            if (node + grid.rows() < size) {
                join(node, node + grid.rows(), sink, links, into);
            }
        }
        double[] ground = new double[size];
        Arrays.setAll(ground, node -> sink[node] != 0 ? 1 : into[0][node] + into[1][node]);
        if (absorbing == 0) {
            // The currents of a centred mode add up to zero, so grounding one node only fixes the constant.
            double most = Arrays.stream(probability).max().orElseThrow();
            ground[
                    IntStream.range(0, size)
                            .filter(node -> probability[node] == most)
                            .findFirst()
                            .orElseThrow()] = 1;
        }
        return new Circuit(new Network(links, ground), into[0], into[1]);
    }

    private void join(int first, int second, int[] sink, double[][] links, double[][] into) {
        double conductance =
                Math.sqrt(probability[first]) * Math.sqrt(probability[second]) / (grid.spacing() * grid.spacing());
        if (sink[first] == 0 && sink[second] == 0) {
            links[first][second - first - 1] = conductance;
        } else if (sink[first] == 0 || sink[second] == 0) {
            int free = sink[first] == 0 ? first : second;
            int held = first + second - free;
            double outside = landscape.distance(sink[held], grid.x(free), grid.y(free));
            double inside = -landscape.distance(sink[held], grid.x(held), grid.y(held));
            into[sink[held] - 1][free] += conductance * (outside + inside) / outside;
        }
    }

    private int state(int node) {
        return landscape.state(grid.x(node), grid.y(node));
    }

    private double meanProduct(double[] f, double[] g) {
        double sum = 0;
        for (int node = 0; node < f.length; node++) {
            sum += probability[node] * f[node] * g[node];
        }
        return sum;
    }
}
