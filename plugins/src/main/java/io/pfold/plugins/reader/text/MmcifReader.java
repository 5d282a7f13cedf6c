package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads mmCIF files, as a topology and as a trajectory of models. The authors' names and numbers are preferred, as in
 * PDB files.
 */
public final class MmcifReader implements TrajectoryReader {
    private static final Pattern WORD = Pattern.compile("'(.*?)'(?=\\s|$)|\"(.*?)\"(?=\\s|$)|(\\S+)");
    private static final String ATOM_SITE = "_atom_site.";
    private static final List<String> CELL =
            List.of("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma");

    @Override
    public String name() {
        return "mmcif";
    }

    @Override
    public String description() {
        return "PDBx/mmCIF structure, with one model or many";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        return Heads.match(
                text.regionMatches(true, 0, "data_", 0, 5) && text.contains("\n_"),
                fileName,
                ".cif",
                ".mmcif",
                ".pdbx");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TextRecording.open(file, options, Parser::new);
    }

    private static final class Parser extends FrameParser {
        private final List<String> keys = new ArrayList<>();
        private final double[] cell = {0, 0, 0, 90, 90, 90};
        private List<String> row = List.of();
        private String alternateResidue = "";
        private String alternateKept = "";

        Parser(Lines line) {
            super(line);
        }

        @Override
        boolean next() throws IOException {
            if (row.isEmpty() && !nextRow()) {
                return false;
            }
            String model = field("pdbx_PDB_model_num");
            do {
                atom();
            } while (nextRow() && field("pdbx_PDB_model_num").equals(model));
            if (row.isEmpty() && coordinates.size() < 3 * expectedAtoms) {
                throw new EOFException();
            }
            double nm = Boxes.ANGSTROM;
            Boxes.fromDegrees(cell[0] * nm, cell[1] * nm, cell[2] * nm, cell[3], cell[4], cell[5], box, 0);
            return true;
        }

        private boolean nextRow() throws IOException {
            List<String> words = new ArrayList<>();

            row = List.of();
            while (line.nextFilled()) {
                String text = line.text().strip();
                String lower = text.toLowerCase(Locale.ROOT);
                if (line.startsWith(";")) {
                    words.addAll(textField());
                } else if (lower.startsWith(ATOM_SITE)) {
                    keys.add(lower.substring(ATOM_SITE.length()));
                } else if (lower.startsWith("_") || lower.startsWith("loop_") || lower.startsWith("data_")) {
                    requireWhole(words);
                    keys.clear();
                    noteCell(lower.split("\\s+", -1));
                } else if (!keys.isEmpty()) {
                    words.addAll(words(text));
                }
                if (keys.isEmpty()) {
                    words.clear();
                } else if (words.size() > keys.size()) {
                    throw line.error("an atom with " + keys.size() + " fields should stand here");
                } else if (words.size() == keys.size()) {
                    row = words;
                    return true;
                }
            }
            if (!words.isEmpty() && expectedAtoms == 0) {
                throw new EOFException();
            }
            return false;
        }

        private void requireWhole(List<String> words) {
            if (!words.isEmpty()) {
                throw line.error("the atom above has only " + words.size() + " of its " + keys.size() + " fields");
            }
        }

        /** Up to a comment. */
        private static List<String> words(String text) {
            return WORD.matcher(text)
                    .results()
                    .takeWhile(word -> !word.group().startsWith("#"))
                    .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                    .toList();
        }

        /** A value that runs to the next line that starts with a semicolon, and the words after that. */
        private List<String> textField() throws IOException {
            List<String> found =
                    new ArrayList<>(List.of(line.text().substring(1).strip()));
            do {
                needLine();
            } while (!line.startsWith(";"));
            found.addAll(words(line.text().substring(1)));
            return found;
        }

        /** Without an uncertainty, as in 29.46(3). */
        private static double parse(String word) {
            return Numbers.parse(
                    word.endsWith(")") && word.indexOf('(') > 0 ? word.substring(0, word.indexOf('(')) : word);
        }

        private void noteCell(String[] words) {
            int at = CELL.indexOf(words[0].replace("_cell.", ""));
            if (at >= 0 && words.length > 1 && parse(words[1]) > 0) {
                cell[at] = parse(words[1]);
            }
        }

        private void atom() {
            String chain = field("auth_asym_id", "label_asym_id");
            String residue = field("auth_seq_id", "label_seq_id") + field("pdbx_PDB_ins_code");
            String alternate = field("label_alt_id");
            if (!alternate.isEmpty() && !alternateResidue.equals(chain + residue)) {
                alternateResidue = chain + residue;
                alternateKept = alternate;
            }
            if (alternate.isEmpty() || alternate.equals(alternateKept)) {
                add(number("Cartn_x"), number("Cartn_y"), number("Cartn_z"), Boxes.ANGSTROM);
                if (topology != null) {
                    topology.add(
                            field("auth_atom_id", "label_atom_id"),
                            field("type_symbol"),
                            field("auth_comp_id", "label_comp_id"),
                            residue,
                            chain);
                }
            }
        }

        private double number(String key) {
            double value = parse(field(key));
            if (!Double.isFinite(value)) {
                throw line.error("the atom has no number for " + key);
            }
            return value;
        }

        /** The first of some fields that has a value. */
        private String field(String... wanted) {
            for (String key : wanted) {
                int at = keys.indexOf(key.toLowerCase(Locale.ROOT));
                if (at >= 0
                        && at < row.size()
                        && !row.get(at).equals(".")
                        && !row.get(at).equals("?")) {
                    return row.get(at);
                }
            }
            return "";
        }
    }
}
