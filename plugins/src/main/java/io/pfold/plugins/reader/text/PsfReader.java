package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Fields;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the atoms of a PSF file, in its CHARMM, extended, X-PLOR and NAMD forms. */
public final class PsfReader implements TrajectoryReader {
    private static final Pattern CONTENT = Pattern.compile("\\s*+PSF(?: [A-Z ]*+)?\\R");

    @Override
    public String name() {
        return "psf";
    }

    @Override
    public String description() {
        return "CHARMM and NAMD topology";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(CONTENT.matcher(Heads.text(head)).lookingAt(), fileName, ".psf");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        try (Lines line = new Lines(file, options)) {
            Fields fields = new Fields(line);
            do {
                if (!line.nextFilled()) {
                    throw new InputException(file + ": has no !NATOM section. Check that it is a whole PSF file.");
                }
            } while (fields.split() < 2 || !fields.text(1).startsWith("!NATOM"));
            int atoms = Limits.atoms(line.place(), (long) fields.number(0));
            TopologyBuilder topology = new TopologyBuilder();
            for (int i = 0; i < atoms; i++) {
                int count = line.nextFilled() ? fields.split() : 0;
                if (count < 8) {
                    throw line.error("atom " + (i + 1) + " of " + atoms + " should stand here");
                }
                // The fields are number, segment, residue, residue name, name, type, charge and mass.
                // Without a segment, the charge stands sixth.
                int residue = fields.text(5).contains(".") && !Numbers.isInvalid(fields.parse(5, '.')) ? 1 : 2;

                topology.add(
                        fields.text(residue + 2),
                        "",
                        fields.text(residue + 1),
                        fields.text(residue),
                        residue == 1 ? "" : fields.text(1));
            }
            return new TopologyFile(topology.schema(atoms));
        }
    }
}
