package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs PLUMED input as its manual describes it, sharing no code with pfold. It refuses what it does not know. */
final class PlumedInterpreter {
    private static final Pattern TOKEN = Pattern.compile("[\\d.]+(?:[eE][-+]?\\d+)?|[a-z]\\w*|\\S");

    private interface Formula extends ToDoubleFunction<double[]> {}

    private final Map<String, Double> values = new HashMap<>();
    private final List<Runnable> program = new ArrayList<>();
    private double[][] atoms = new double[0][];

    PlumedInterpreter(String text) {
        for (String line : text.lines().filter(line -> !line.startsWith("#")).toList()) {
            String[] words = line.split(" ");
            if (!words[0].equals("PRINT")) {
                assertThat(words[0]).matches("\\w+:");
                Map<String, String> keys = new HashMap<>();
                Arrays.stream(words)
                        .skip(2)
                        .map(word -> (word + "=").split("=", -1))
                        .forEach(key -> keys.put(key[0], key[1]));
                program.add(action(words[0].replace(":", ""), words[1], keys));
                assertThat(keys).as(line).isEmpty();
            }
        }
    }

    double committor(double[][] frame, Map<String, Double> given) {
        atoms = frame;
        values.clear();
        values.putAll(given);
        program.forEach(Runnable::run);
        return values.get("committor");
    }

    private Runnable action(String label, String name, Map<String, String> keys) {
        if (name.equals("POSITION")) {
            int atom = Integer.parseInt(keys.remove("ATOM")) - 1;
            keys.remove("NOPBC");
            return () -> IntStream.range(0, 3).forEach(k -> values.put(label + "." + "xyz".charAt(k), atoms[atom][k]));
        }
        String[] arguments = keys.containsKey("ARG") ? keys.remove("ARG").split(",") : new String[0];
        Formula formula = formula(name, keys, arguments.length);
        return () -> values.put(
                label,
                formula.applyAsDouble(
                        Arrays.stream(arguments).mapToDouble(values::get).toArray()));
    }

    private Formula formula(String name, Map<String, String> keys, int count) {
        if (name.equals("CUSTOM") || name.equals("COMBINE")) {
            assertThat(keys.remove("PERIODIC")).isEqualTo("NO");
        }
        switch (name) {
            case "CONSTANT" -> {
                double value = Double.parseDouble(keys.remove("VALUE"));
                return x -> value;
            }
            case "DISTANCE", "ANGLE", "TORSION" -> {
                double[] numbers = numbers(keys.remove("ATOMS"));
                return x -> measure(name, numbers);
            }
            case "COMBINE" -> {
                double[] factors = numbers(Objects.requireNonNullElse(keys.remove("COEFFICIENTS"), "1"));
                double[] powers = numbers(Objects.requireNonNullElse(keys.remove("POWERS"), "1"));
                double[] origins = numbers(Objects.requireNonNullElse(keys.remove("PARAMETERS"), "0"));
                assertThat(factors).hasSize(count).hasSameSizeAs(origins).hasSameSizeAs(powers);
                return x -> IntStream.range(0, count)
                        .mapToDouble(k -> factors[k] * Math.pow(x[k] - origins[k], powers[k]))
                        .sum();
            }
            case "PIECEWISE" -> {
                TreeMap<Double, Double> points = new TreeMap<>();
                while (keys.containsKey("POINT" + points.size())) {
                    double[] point = numbers(keys.remove("POINT" + points.size()));
                    assertThat(points.ceilingKey(point[0])).isNull();
                    points.put(point[0], point[1]);
                }
                return x -> between(points, Math.max(points.firstKey(), Math.min(points.lastKey(), x[0])));
            }
            case "CUSTOM" -> {
                List<String> variables = List.of(keys.remove("VAR").split(","));
                Deque<String> tokens = new ArrayDeque<>();
                TOKEN.matcher(keys.remove("FUNC")).results().forEach(found -> tokens.add(found.group()));
                Formula formula = parse(tokens, variables, 0);
                assertThat(tokens).isEmpty();
                assertThat(variables).hasSize(count);
                return formula;
            }
            default -> throw new AssertionError(name);
        }
    }

    private static double between(NavigableMap<Double, Double> points, double x) {
        double left = points.floorKey(x);
        double right = points.ceilingKey(x);
        return points.get(left)
                + (left == right ? 0 : (x - left) / (right - left) * (points.get(right) - points.get(left)));
    }

    private double measure(String name, double[] numbers) {
        double[][] bonds = new double[numbers.length - 1][3];
        for (int b = 0; b < bonds.length; b++) {
            for (int k = 0; k < 3; k++) {
                bonds[b][k] = atoms[(int) numbers[b + 1] - 1][k] - atoms[(int) numbers[b] - 1][k];
            }
        }
        if (name.equals("DISTANCE")) {
            return length(bonds[0]);
        }
        if (name.equals("ANGLE")) {
            return Math.acos(-dot(bonds[0], bonds[1]) / length(bonds[0]) / length(bonds[1]));
        }
        double[] normal = cross(bonds[1], bonds[2]);
        return Math.atan2(length(bonds[1]) * dot(bonds[0], normal), dot(cross(bonds[0], bonds[1]), normal));
    }

    private static Formula parse(Deque<String> tokens, List<String> variables, int least) {
        Formula left = operand(tokens, variables);
        while (!tokens.isEmpty() && "+-*/^".indexOf(tokens.peek()) / 2 >= least && "+-*/^".contains(tokens.peek())) {
            String sign = tokens.pop();
            Formula a = left;
            Formula b = parse(tokens, variables, Math.min(2, "+-*/^".indexOf(sign) / 2 + 1));
            left = x -> apply(sign, a.applyAsDouble(x), b.applyAsDouble(x));
        }
        return left;
    }

    private static Formula operand(Deque<String> tokens, List<String> variables) {
        String token = tokens.pop();
        int variable = variables.indexOf(token);
        if (variable >= 0) {
            return x -> x[variable];
        }
        if (token.equals("-")) {
            Formula negated = parse(tokens, variables, 2);
            return x -> -negated.applyAsDouble(x);
        }
        if (Character.isDigit(token.charAt(0))) {
            double number = Double.parseDouble(token);
            return x -> number;
        }
        assertThat(token.equals("(") ? token : tokens.pop()).isEqualTo("(");
        Formula a = parse(tokens, variables, 0);
        boolean two = List.of("min", "max", "atan2").contains(token);
        assertThat(tokens.pop()).isEqualTo(two ? "," : ")");
        Formula b = two ? parse(tokens, variables, 0) : x -> 0;
        assertThat(two ? tokens.pop() : ")").isEqualTo(")");
        return x -> apply(token, a.applyAsDouble(x), b.applyAsDouble(x));
    }

    private static double apply(String name, double a, double b) {
        return switch (name) {
            case "(" -> a;
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "^" -> Math.pow(a, b);
            case "min" -> Math.min(a, b);
            case "max" -> Math.max(a, b);
            case "atan2" -> Math.atan2(a, b);
            case "step" -> a >= 0 ? 1 : 0;
            case "abs" -> Math.abs(a);
            case "exp" -> Math.exp(a);
            case "sin" -> Math.sin(a);
            case "tanh" -> Math.tanh(a);
            default -> throw new AssertionError(name);
        };
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
