package io.pfold.core.input;

import io.pfold.core.engine.algebra.Elimination;
import io.pfold.core.input.files.Formats;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which columns of a table add up to its bias, and in which unit.
 *
 * @param added the names of the energies
 * @param subtracted the offsets c(t) of metadynamics
 */
public record BiasSum(String file, String format, List<String> added, List<String> subtracted) {
    private static final Map<String, Double> KILOJOULES = Map.of("kj/mol", 1.0, "kcal/mol", 4.184, "ev", 96.48533);
    private static final Pattern UNIT = Pattern.compile("(?i)(?<![a-z])(kj/mol|kcal/mol|ev)(?![a-z])");
    private static final Pattern NO_ENERGY = Pattern.compile("(?i)^fa_|force|maxbias$");

    /** What others leave of a column that was computed from them is the rounding of its text: under this share of its square. */
    private static final double DERIVED = 1e-6;

    /** Nothing if the file has no bias column. */
    static Optional<BiasSum> of(Formats.Opened file, List<String> ignored) {
        List<Column> columns = file.schema().columns();
        if (columns.stream().noneMatch(column -> column.role() == Column.Role.BIAS)) {
            return Optional.empty();
        }
        List<String> names = FileColumns.names(file.schema());
        List<String> energies = columns.stream()
                .filter(column -> column.role() == Column.Role.BIAS)
                .map(Column::name)
                // BIASVALUE prints a part for each argument, beside their sum.
                .filter(name -> !NO_ENERGY.matcher(name).find()
                        && !(name.endsWith("_bias") && names.contains(label(name) + ".bias")))
                .collect(Collectors.toCollection(ArrayList::new));
        Moments moments =
                new Moments(file, energies.stream().mapToInt(names::indexOf).toArray());
        List<String> all = List.copyOf(energies);
        energies.removeIf(name -> name.endsWith(".bias") && names.contains(label(name) + ".rbias"));
        for (String name : all.stream()
                .sorted(Comparator.comparing((String each) -> each.contains("."))
                        .thenComparing(each -> -all.indexOf(each)))
                .toList()) {
            int[] others = all.stream()
                    .filter(other -> !other.equals(name) && (energies.contains(other) || other.endsWith(".bias")))
                    .mapToInt(all::indexOf)
                    .toArray();
            if (!name.matches(".*\\.r?bias") && moments.isSumOf(all.indexOf(name), others)) {
                energies.remove(name);
            }
        }
        energies.removeAll(ignored);
        // The rct of OPES is no offset. Its bias starts below zero, which that of metadynamics never does.
        List<String> offsets = energies.stream()
                .filter(name -> name.endsWith(".bias") && names.contains(label(name) + ".rct"))
                .filter(name -> Stream.of(".zed", ".neff", ".nker").noneMatch(own -> names.contains(label(name) + own))
                        && !name.toLowerCase(Locale.ROOT).contains("opes"))
                .filter(name -> moments.least[all.indexOf(name)] >= 0
                        || name.toLowerCase(Locale.ROOT).contains("ves"))
                .map(name -> label(name) + ".rct")
                .toList();
        return Optional.of(new BiasSum(file.file().toString(), file.format(), List.copyOf(energies), offsets));
    }

    /** Whether a column is of a bias that is there to sample, and so no part of any model. */
    public static boolean samples(String column, List<String> all) {
        return column.toLowerCase(Locale.ROOT).matches(".*(opes|meta|ves|abf).*")
                || Stream.of(".rct", ".rbias", ".zed").anyMatch(own -> all.contains(label(column) + own));
    }

    /** Whether the names or the format leave no doubt about the unit. */
    public boolean statesItsUnit() {
        return format.equals("plumed")
                || added.stream().anyMatch(name -> UNIT.matcher(name).find());
    }

    /** How many kJ/mol the energies are in: as given, or as their names say, or else 1. It says what it takes. */
    public double kilojoules(double given, Consumer<String> note, Consumer<String> warn) {
        List<Double> named = added.stream()
                .map(UNIT::matcher)
                .filter(Matcher::find)
                .map(unit -> KILOJOULES.getOrDefault(unit.group(1).toLowerCase(Locale.ROOT), 1.0))
                .distinct()
                .toList();
        if (named.size() > 1 || (named.size() == 1 && Math.abs(named.get(0) / given - 1) > 0.01)) {
            throw new InputException(
                    file + " names its bias " + String.join(", ", added)
                            + ", which is not all in the unit that was given. Leave the unit out, or give the bias in one column.");
        }
        double unit = !named.isEmpty() ? named.get(0) : Double.isNaN(given) ? 1 : given;
        if (Double.isNaN(given) && format.equals("colvars")) {
            warn.accept(
                    "The energies in " + file
                            + " are taken to be in kJ/mol, as GROMACS writes them. For NAMD, which writes kcal/mol, or LAMMPS, give the unit with withEnergyUnit().");
        }
        String inWords = unit == 1
                ? "kJ/mol"
                : Math.abs(unit - 4.184) < 0.01
                        ? "kcal/mol"
                        : Math.abs(unit - 96.485) < 0.01 ? "eV" : "units of " + unit + " kJ/mol";
        note.accept("The bias is " + (added.isEmpty() ? "the numbers" : String.join(" + ", added))
                + subtracted.stream().map(name -> " - " + name).collect(Collectors.joining()) + " of " + file + ", in "
                + inWords + ".");
        return unit;
    }

    private static String label(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.')));
    }

    /** The least values of some columns, and the sums of their products. */
    private static final class Moments {
        private final double[] least;
        private final double[][] products;

        Moments(Formats.Opened file, int[] columns) {
            least = new double[columns.length];
            products = new double[columns.length][columns.length];
            file.readAll(new ExactRows(row -> {
                for (int i = 0; i < columns.length; i++) {
                    double value = row.applyAsDouble(columns[i]);
                    least[i] = Math.min(least[i], value);
                    for (int j = 0; j < columns.length; j++) {
                        products[i][j] += value * row.applyAsDouble(columns[j]);
                    }
                }
            }));
        }

        /** Whether a column is a sum of others, in any unit. A part is not, since it is its total less the other parts. */
        boolean isSumOf(int column, int[] others) {
            double[][] rows = new double[others.length][others.length + 1];
            for (int i = 0; i < others.length; i++) {
                for (int j = 0; j <= others.length; j++) {
                    rows[i][j] = products[others[i]][j < others.length ? others[j] : column];
                }
            }
            double[] factors = Elimination.solve(rows);
            double left = products[column][column];
            for (int i = 0; i < others.length; i++) {
                left -= factors[i] * products[others[i]][column];
                if (factors[i] * Math.sqrt(products[others[i]][others[i]])
                        < -0.01 * Math.sqrt(products[column][column])) {
                    return false;
                }
            }
            return left < DERIVED * products[column][column];
        }
    }
}
