package io.pfold.spi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses atoms by text such as {@code protein and not (hydrogen or resid 1-3)}. */
public final class Selection {
    private static final int MAX_WORDS = 2000;
    private static final int MAX_DEPTH = 64;
    private static final int LONGEST_SHOWN = 120;
    private static final Pattern WORD = Pattern.compile("[()]|[^\\s(),]+");
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})(?:[-:](-?\\d{1,9})(?:/([1-9]\\d{0,8}))?)?");
    private static final Pattern INSERTED = Pattern.compile("-?\\d{1,9}[A-Za-z]");
    /** Regular expressions, and a quote that is not closed. */
    private static final Pattern NO_NAME = Pattern.compile("[\\[\\]|^$\\\\=~]|\\.[*+]|^['\"]");

    private static final List<String> AFTER_VALUES = List.of("and", "or", "not", "(", ")");

    private final String text;
    private final Schema schema;
    private final Deque<String> words;

    private Selection(String text, Schema schema) {
        this.text = text;
        this.schema = schema;
        words = WORD.matcher(text)
                .results()
                .limit(MAX_WORDS + 1)
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /**
     * Selects, in the language of the built-in CVs.
     *
     * @param text the selection
     * @param schema what the frames hold
     * @return the chosen atoms, from 0 and ascending: at least one
     * @throws InputException if the text is no selection, or matches no atom
     */
    public static int[] atoms(String text, Schema schema) {
        return new Selection(text, schema).whole().stream().toArray();
    }

    private BitSet whole() {
        if (words.size() > MAX_WORDS) {
            throw error("has more than " + MAX_WORDS + " words. Use ranges, as in index 1-500.");
        }
        BitSet chosen = union(0);
        if (!words.isEmpty()) {
            throw error("has '" + words.peek() + "' where 'and', 'or' or the end should be. Add or remove a word.");
        }
        if (chosen.isEmpty()) {
            throw error("matches none of the " + schema.atoms() + " atoms. Choose others, as the topology names them.");
        }
        return chosen;
    }

    private BitSet union(int depth) {
        BitSet chosen = intersection(depth);
        while (take("or")) {
            chosen.or(intersection(depth));
        }
        return chosen;
    }

    private BitSet intersection(int depth) {
        BitSet chosen = term(depth);
        while (take("and")) {
            chosen.and(term(depth));
        }
        return chosen;
    }

    private BitSet term(int depth) {
        if (depth > MAX_DEPTH) {
            throw error("is nested more than " + MAX_DEPTH + " deep. Simplify it.");
        }
        if (take("not")) {
            BitSet chosen = term(depth + 1);
            chosen.flip(0, schema.atoms());
            return chosen;
        }
        if (take("(")) {
            BitSet chosen = union(depth + 1);
            if (!take(")")) {
                throw error("lacks a closing ). Add it.");
            }
            return chosen;
        }
        String word = words.poll();
        Keyword keyword = Keyword.of(word == null ? "" : word).orElseThrow(() -> noKeyword(word));
        return switch (keyword) {
            case ALL -> between(1, schema.atoms());
            case INDEX -> byIndex();
            case RESID -> byResidueNumber();
            case NAME -> byText(keyword, Atom::name, this::wildcards);
            case RESNAME -> byText(keyword, Atom::residueName, this::wildcards);
            case ELEMENT -> byText(keyword, Atom::element, value -> value::equalsIgnoreCase);
            case CHAIN -> byText(keyword, Atom::chain, value -> value::equals);
            default -> keyword.members(named(keyword));
        };
    }

    private BitSet byText(Keyword keyword, Function<Atom, String> field, Function<String, Predicate<String>> matcher) {
        List<Predicate<String>> wanted = values(keyword).stream()
                .map(value -> matcher.apply(value.replaceFirst("^(['\"])(.+)\\1$", "$2")))
                .toList();
        Map<String, Boolean> known = new HashMap<>();
        return Keyword.ofAtoms(
                named(keyword),
                atom -> known.computeIfAbsent(
                        field.apply(atom), name -> wanted.stream().anyMatch(each -> each.test(name))));
    }

    private Predicate<String> wildcards(String pattern) {
        if (NO_NAME.matcher(pattern).find()) {
            throw error("has " + pattern
                    + ", which can match no atom. Give each name by itself; the wildcards are * and ?.");
        }
        String regex = Pattern.quote(pattern.replaceAll("\\*+", "*"))
                .replace("*", "\\E.*\\Q")
                .replace("?", "\\E.\\Q");
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    }

    private InputException noKeyword(@Nullable String word) {
        List<String> known = Arrays.stream(Keyword.values()).map(Keyword::word).toList();
        return error((word == null ? "ends" : "has '" + word + "'") + " where a keyword should be."
                + (word == null ? "" : Spelling.suggestion(word, known)) + " Use one of " + Spelling.list(known) + ".");
    }

    private BitSet byIndex() {
        BitSet chosen = new BitSet();
        for (Range range : ranges(values(Keyword.INDEX))) {
            if (range.first() < 1 || range.last() > schema.atoms()) {
                throw error("names an atom that does not exist. Atoms count from 1 to " + schema.atoms() + ".");
            }
            for (int atom = range.first(); atom <= range.last(); atom += range.step()) {
                chosen.set(atom - 1);
            }
        }
        return chosen;
    }

    private BitSet byResidueNumber() {
        List<Atom> atoms = named(Keyword.RESID);
        Map<Boolean, List<String>> byCode =
                values(Keyword.RESID).stream().collect(Collectors.partitioningBy(INSERTED.asMatchPredicate()));
        List<Range> ranges = ranges(byCode.getOrDefault(false, List.of()));
        BitSet chosen =
                Keyword.ofAtoms(atoms, atom -> ranges.stream().anyMatch(range -> range.holds(atom.residueNumber())));
        byCode.getOrDefault(true, List.of()).forEach(value -> chosen.or(inserted(value, atoms)));
        return chosen;
    }

    /** 100A is the first residue that repeats the number 100 in a chain, 100B the second, and so on. */
    private BitSet inserted(String value, List<Atom> atoms) {
        int number = Integer.parseInt(value.substring(0, value.length() - 1));
        int wanted = Character.toUpperCase(value.charAt(value.length() - 1)) - 'A' + 1;
        BitSet chosen = new BitSet();
        int repeat = -1;
        String chain = "";
        for (Residue residue : Residue.of(atoms)) {
            Atom first = atoms.get(residue.start());
            repeat = first.residueNumber() != number ? -1 : first.chain().equals(chain) ? repeat + 1 : 0;
            chain = first.chain();
            if (repeat == wanted) {
                chosen.set(residue.start(), residue.end());
            }
        }
        if (chosen.isEmpty()) {
            throw error("has " + value + ", but too few residues in a row have that number. Select by index.");
        }
        return chosen;
    }

    private static BitSet between(int first, int last) {
        BitSet chosen = new BitSet();
        chosen.set(first - 1, last);
        return chosen;
    }

    private record Range(int first, int last, int step) {
        boolean holds(int number) {
            return number >= first && number <= last && ((long) number - first) % step == 0;
        }
    }

    private List<Range> ranges(List<String> values) {
        List<Range> ranges = new ArrayList<>();
        if (values.isEmpty()) {
            return ranges;
        }
        for (String value :
                String.join(" ", values).replaceAll("(?i) (to|-|:) ", ":").split(" ", -1)) {
            Matcher matcher = RANGE.matcher(value);
            if (!matcher.matches()) {
                throw error("has '" + value + "' where a number should be. Write 7, 3-12 or 3 to 12.");
            }
            int first = Integer.parseInt(matcher.group(1));
            int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
            if (last < first) {
                throw error("has the range " + value + ", which runs backwards. Put the smaller number first.");
            }
            ranges.add(new Range(first, last, matcher.group(3) == null ? 1 : Integer.parseInt(matcher.group(3))));
        }
        return ranges;
    }

    private List<String> values(Keyword keyword) {
        List<String> values = new ArrayList<>();
        while (!words.isEmpty() && AFTER_VALUES.stream().noneMatch(words.element()::equalsIgnoreCase)) {
            // Else 'name CA resid 3' would quietly look for atoms named resid.
            if (!values.isEmpty() && Keyword.of(words.element()).isPresent()) {
                break;
            }
            values.add(words.remove());
        }
        if (values.isEmpty()) {
            throw error("has no value after '" + keyword.word() + "'. Add one, as in name CA or resid 3-12.");
        }
        return values;
    }

    private List<Atom> named(Keyword keyword) {
        return schema.topology()
                .orElseThrow(() -> error("uses '" + keyword.word() + "', but the input does not name its atoms."
                        + " Pass a topology with withTopology(), or select by index."))
                .atoms();
    }

    private boolean take(String word) {
        boolean found = word.equalsIgnoreCase(words.peek());
        if (found) {
            words.remove();
        }
        return found;
    }

    private InputException error(String problem) {
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return new InputException("The selection '" + shown + "' " + problem);
    }
}
