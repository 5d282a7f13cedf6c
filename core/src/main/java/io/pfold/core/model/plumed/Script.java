package io.pfold.core.model.plumed;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The actions of a PLUMED input as they are collected. A formula is text in PLUMED's own notation, in which {@code {7}}
 * stands for value number 7. An action that is asked for twice is made once.
 */
final class Script {
    /** PLUMED runs each at every step of a simulation, and its time to start grows with their square. */
    static final int MOST_ACTIONS = 10_000;

    static final String PREFIX = "pfold_";

    private static final Pattern VALUE = Pattern.compile("\\{(\\d+)}");

    /** An action or, with {@code given}, the name of a value that the user's own input defines. */
    private record Entry(String text, boolean given) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Entry, String> known = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();

    /** A number as part of a formula. */
    static String number(double value) {
        return value < 0 ? "(" + value + ")" : Double.toString(Math.abs(value));
    }

    String action(String text) {
        return add(new Entry(text, false));
    }

    String given(String label) {
        return add(new Entry(label, true));
    }

    /** A value that holds a formula's result, so that it is computed once and can be an argument. */
    String value(String formula) {
        return isValue(formula) ? formula : custom(formula);
    }

    static boolean isValue(String formula) {
        return VALUE.matcher(formula).matches();
    }

    boolean isDistance(String formula) {
        Matcher value = VALUE.matcher(formula);
        return value.matches()
                && entries.get(Integer.parseInt(value.group(1))).text().matches("DISTANCE ATOMS=[0-9,]+( NOPBC)?");
    }

    /** As {@link #value}, but never periodic. */
    String custom(String formula) {
        // PLUMED 2.10.1 takes a CUSTOM for zero where all its arguments are, unless it is 1 or more there.
        List<String> arguments = Stream.concat(
                        VALUE.matcher(formula).results().map(found -> found.group()),
                        Stream.of(action("CONSTANT VALUE=1")))
                .distinct()
                .toList();
        String function = VALUE.matcher(formula).replaceAll(found -> "v" + (arguments.indexOf(found.group()) + 1));
        String variables = IntStream.rangeClosed(1, arguments.size())
                .mapToObj(k -> "v" + k)
                .collect(Collectors.joining(","));
        return action("CUSTOM ARG=" + String.join(",", arguments) + " VAR=" + variables + " FUNC=" + function
                + " PERIODIC=NO");
    }

    /** Makes a result under a name. Only what some result depends on is written. */
    void result(String label, String formula) {
        entries.add(new Entry("COMBINE ARG=" + value(formula) + " PERIODIC=NO", false));
        labels.put(entries.size() - 1, label);
    }

    /** The values that the user's input must define. */
    List<String> givenValues() {
        return needed().stream()
                .mapToObj(entries::get)
                .filter(Entry::given)
                .map(Entry::text)
                .toList();
    }

    /** The ways from the results down to the inputs. PLUMED walks each of them when it turns forces on. */
    double paths() {
        double[] paths = new double[entries.size()];
        needed().stream()
                .forEach(index -> paths[index] = 1
                        + VALUE.matcher(entries.get(index).text())
                                .results()
                                .mapToInt(found -> Integer.parseInt(found.group(1)))
                                .distinct()
                                .mapToDouble(argument -> paths[argument])
                                .sum());
        return labels.keySet().stream().mapToDouble(index -> paths[index]).sum();
    }

    List<String> lines() {
        return needed().stream()
                .filter(index -> !entries.get(index).given())
                .mapToObj(index -> label(index) + ": "
                        + VALUE.matcher(entries.get(index).text())
                                .replaceAll(found -> Matcher.quoteReplacement(label(Integer.parseInt(found.group(1))))))
                .toList();
    }

    private String add(Entry entry) {
        if (entries.size() > MOST_ACTIONS) {
            throw new InputException("The model needs over " + MOST_ACTIONS + " PLUMED actions, too many to run at each"
                    + " step of a simulation. Fit with the default recipe, fewer withIterations() or fewer CVs.");
        }
        return known.computeIfAbsent(entry, unused -> {
            entries.add(entry);
            return "{" + (entries.size() - 1) + "}";
        });
    }

    private String label(int index) {
        Entry entry = entries.get(index);
        return entry.given() ? entry.text() : labels.getOrDefault(index, PREFIX + index);
    }

    private BitSet needed() {
        BitSet needed = new BitSet();
        labels.keySet().forEach(needed::set);
        for (int index = needed.length() - 1; index >= 0; index = needed.previousSetBit(index - 1)) {
            VALUE.matcher(entries.get(index).text())
                    .results()
                    .forEach(found -> needed.set(Integer.parseInt(found.group(1))));
        }
        return needed;
    }
}
