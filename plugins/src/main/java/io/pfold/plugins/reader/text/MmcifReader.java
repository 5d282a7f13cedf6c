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
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        return Heads.match(text.startsWith("data_") && text.contains("\n_"), fileName, ".cif", ".mmcif", ".pdbx");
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
            boolean inRows = !row.isEmpty();
            row = List.of();
            while (line.nextFilled()) {
                String text = line.text().strip();
                if (text.startsWith(ATOM_SITE)) {
                    keys.add(text.substring(ATOM_SITE.length()).toLowerCase(Locale.ROOT));
                } else if (text.startsWith("_") || text.startsWith("loop_") || (inRows && text.startsWith("#"))) {
                    keys.clear();
                    noteCell(text.split("\\s+", -1));
                } else if (!keys.isEmpty() && !text.startsWith("#")) {
                    WORD.matcher(text)
                            .results()
                            .forEach(word ->
                                    words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3)));
                    if (words.size() > keys.size()) {
                        throw line.error("an atom with " + keys.size() + " fields should stand here");
                    }
                    if (words.size() == keys.size()) {
                        row = words;
                        return true;
                    }
                }
            }
            return false;
        }

        private void noteCell(String[] words) {
            int at = CELL.indexOf(words[0].replace("_cell.", ""));
            if (at >= 0 && words.length > 1 && Numbers.parse(words[1]) > 0) {
                cell[at] = Numbers.parse(words[1]);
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
            double value = Numbers.parse(field(key));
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
