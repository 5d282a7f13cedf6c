package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads PDB files, as a topology and as a trajectory of models. */
public final class PdbReader implements TrajectoryReader {
    private static final Pattern CONTENT = Pattern.compile(
            "^(?:(?:ATOM  |HETATM).{24}[-\\d ]{4}\\.\\d{3}[-\\d ]{4}\\.\\d{3}|CRYST1[\\d ]{5}\\.|HEADER {4}.{40}\\d\\d-)",
            Pattern.MULTILINE);

    @Override
    public String name() {
        return "pdb";
    }

    @Override
    public String description() {
        return "PDB structure, with one model or many";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        boolean likely = text.contains("ATOM")
                || text.contains("HETATM")
                || text.contains("CRYST1")
                || text.startsWith("HEADER");
        return Heads.match(likely && CONTENT.matcher(text).find(), fileName, ".pdb", ".ent");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return TextRecording.open(file, options, Parser::new);
    }

    private static final class Parser extends FrameParser {
        private String alternateResidue = "";
        private String alternateKept = "";

        Parser(Lines line) {
            super(line);
        }

        @Override
        boolean next() throws IOException {
            time = Double.NaN;
            alternateResidue = "";
            while (line.next()) {
                if (line.startsWith("ATOM") || line.startsWith("HETATM")) {
                    atom();
                } else if (line.startsWith("END") || line.startsWith("MODEL")) {
                    if (!coordinates.isEmpty()) {
                        return true;
                    }
                } else if (line.startsWith("CRYST1")) {
                    cell();
                } else if (line.startsWith("TITLE") && Double.isNaN(time)) {
                    time = titleTime(line.text());
                } else if (line.startsWith("TER") && topology != null) {
                    topology.endChain();
                }
            }
            if (!coordinates.isEmpty() && coordinates.size() < 3 * expectedAtoms) {
                throw new EOFException();
            }
            return !coordinates.isEmpty();
        }

        private void atom() {
            if (line.end() - line.start() > 16 && line.bytes()[line.start() + 16] != ' ' && !isFirstAlternate()) {
                return;
            }
            add(line.number(30, 38), line.number(38, 46), line.number(46, 54), Boxes.ANGSTROM);
            if (topology != null) {
                String chain = line.text(21, 22);
                topology.add(
                        line.text(12, 16),
                        line.text(76, 78),
                        line.text(17, 21),
                        line.text(22, 27),
                        chain.isEmpty() ? line.text(72, 76) : chain);
            }
        }

        /** Of a residue's alternate locations, the one that comes first is kept. */
        private boolean isFirstAlternate() {
            String residue = line.text(21, 27);
            if (!residue.equals(alternateResidue)) {
                alternateResidue = residue;
                alternateKept = line.text(16, 17);
            }
            return alternateKept.equals(line.text(16, 17));
        }

        private void cell() {
            double a = line.number(6, 15);
            double b = line.number(15, 24);
            double c = line.number(24, 33);
            // A cube of one angstrom stands for no cell.
            double nm = a == 1 && b == 1 && c == 1 ? 0 : Boxes.ANGSTROM;
            Boxes.fromDegrees(
                    a * nm, b * nm, c * nm, line.number(33, 40), line.number(40, 47), line.number(47, 54), box, 0);
        }
    }
}
