package io.pfold.plugins.reader.table;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what PLUMED's PRINT writes. */
public final class PlumedReader implements TrajectoryReader {
    private static final Pattern FIELDS =
            Pattern.compile("^\\s?#!\\h*FIELDS\\h", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

    @Override
    public String name() {
        return "plumed";
    }

    @Override
    public String description() {
        return "PLUMED COLVAR table, with its periodic and bias columns";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding", "time-unit"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        return text.contains("#!") && FIELDS.matcher(text).find() ? Match.CONTENT : Match.NO;
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TableScan.open(file, options, Headers::new);
    }

    private static final class Headers extends Dialect {
        private List<String> names = List.of();

        /** A restart may leave the SET lines out, so they last. */
        private final Map<String, String> settings = new HashMap<>();

        Headers(Lines line) {
            super(line, Syntax.spaced(Syntax.Flavour.PLUMED));
        }

        @Override
        void comment(String text) {
            List<String> words = text.startsWith("#!")
                    ? fields.words(text.substring(2).replace('\u00a0', ' '), Fields.WHITESPACE)
                    : List.of();
            if (words.size() > 1 && words.get(0).equalsIgnoreCase("FIELDS")) {
                names = words.subList(1, words.size());
            } else if (words.size() == 3 && words.get(0).equalsIgnoreCase("SET")) {
                settings.put(words.get(1), words.get(2));
            }
        }

        @Override
        boolean isRow() {
            if (names.isEmpty()
                    && Syntax.isNumber(
                            fields.words(line.text(), Fields.WHITESPACE).get(0))) {
                throw line.error("a row stands before any #! FIELDS line");
            }
            return !names.isEmpty();
        }

        @Override
        List<Column> columns() {
            Set<String> all = new HashSet<>(names);
            return names.stream()
                    .map(name -> new Column(name, role(name, all), period(name)))
                    .toList();
        }

        private Role role(String name, Set<String> all) {
            if (name.equalsIgnoreCase("time")) {
                return Role.TIME;
            }
            if (name.endsWith("bias") || name.endsWith(".force2")) {
                return Role.BIAS;
            }
            // The other components of a bias, such as its work, describe the bias and not the system.
            int dot = name.indexOf('.');
            Stream<String> telling = formerRoles ? Stream.of(".bias") : Stream.of(".bias", ".rbias", ".rct");
            return dot > 0 && telling.anyMatch(component -> all.contains(name.substring(0, dot) + component))
                    ? Role.OTHER
                    : Role.VALUE;
        }

        private double period(String name) {
            String min = settings.get("min_" + name);
            String max = settings.get("max_" + name);
            if (min == null || max == null) {
                return 0;
            }
            double period = bound(max) - bound(min);
            if (!(period > 0 && Double.isFinite(period))) {
                throw line.error(
                        "the SET lines above give " + name + " no usable range: " + Lines.quote(min + " to " + max));
            }
            return period;
        }

        /** Parses a number, or a multiple or fraction of pi. */
        private static double bound(String text) {
            int pi = text.toLowerCase(Locale.ROOT).indexOf("pi");
            if (pi < 0 || pi + 2 > text.length()) {
                return Numbers.parse(text);
            }
            String factor = text.substring(0, pi).replace("*", "");
            String rest = text.substring(pi + 2);
            double divisor = rest.isEmpty() ? 1 : rest.startsWith("/") ? Numbers.parse(rest.substring(1)) : Double.NaN;
            return Math.PI * Numbers.parse(factor.matches("[-+]?") ? factor + "1" : factor) / divisor;
        }
    }
}
