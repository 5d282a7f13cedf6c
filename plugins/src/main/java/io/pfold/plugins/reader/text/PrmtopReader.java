package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the atoms of an AMBER topology. */
public final class PrmtopReader implements TrajectoryReader {
    private static final Set<String> WANTED =
            Set.of("POINTERS", "ATOM_NAME", "RESIDUE_LABEL", "RESIDUE_POINTER", "ATOMIC_NUMBER", "RESIDUE_CHAINID");
    private static final Pattern FORMAT = Pattern.compile("%FORMAT\\s*\\(\\d*\\(?[aAiI]([1-9]\\d?)");
    private static final List<String> ELEMENTS =
            List.of(("H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn"
                            + " Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba")
                    .split(" ", -1));

    @Override
    public String name() {
        return "prmtop";
    }

    @Override
    public String description() {
        return "AMBER topology (prmtop, parm7)";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("encoding"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        String text = Heads.text(head);
        return Heads.match(text.startsWith("%VERSION") || text.startsWith("%FLAG"), fileName, ".prmtop", ".parm7");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        Map<String, List<String>> sections = sections(file, options);
        List<String> pointers = sections.getOrDefault("POINTERS", List.of());
        List<String> names = sections.getOrDefault("ATOM_NAME", List.of());
        List<String> labels = sections.getOrDefault("RESIDUE_LABEL", List.of());
        List<String> starts = sections.getOrDefault("RESIDUE_POINTER", List.of());
        List<String> numbers = sections.getOrDefault("ATOMIC_NUMBER", List.of());
        List<String> chains =
                Reading.isUpTo(options, 2) ? List.of() : sections.getOrDefault("RESIDUE_CHAINID", List.of());
        if (pointers.isEmpty() || labels.isEmpty() || labels.size() != starts.size()) {
            throw new InputException(file + ": %FLAG POINTERS, RESIDUE_LABEL or RESIDUE_POINTER is missing or cut off."
                    + " Write the topology again with tleap or ParmEd.");
        }
        int atoms = Limits.atoms(file, (long) Numbers.parse(pointers.get(0)));
        if (names.size() != atoms) {
            throw new InputException(
                    file + ": claims " + atoms + " atoms and names " + names.size() + ". Write the topology again.");
        }
        TopologyBuilder topology = new TopologyBuilder();
        for (int i = 0, residue = 0; i < atoms; i++) {
            while (residue + 1 < starts.size() && Numbers.parse(starts.get(residue + 1)) <= i + 1) {
                residue++;
            }
            int number = i < numbers.size() ? (int) Numbers.parse(numbers.get(i)) : 0;
            String element = number >= 1 && number <= ELEMENTS.size() ? ELEMENTS.get(number - 1) : "";
            topology.add(
                    names.get(i),
                    element,
                    labels.get(residue),
                    Integer.toString(residue + 1),
                    residue < chains.size() ? chains.get(residue) : "");
        }
        return new TopologyFile(topology.schema(atoms));
    }

    /** Cuts the wanted sections into fields of the width that their Fortran format gives. */
    private static Map<String, List<String>> sections(Path file, Map<String, String> options) throws IOException {
        Map<String, List<String>> sections = new HashMap<>();
        try (Lines line = new Lines(file, options)) {
            List<String> section = null;
            int width = 0;
            while (line.next()) {
                if (line.startsWith("%FLAG")) {
                    String flag = line.text().substring("%FLAG".length()).strip();
                    section = WANTED.contains(flag) ? sections.computeIfAbsent(flag, key -> new ArrayList<>()) : null;
                    width = 0;
                } else if (section != null && line.startsWith("%FORMAT")) {
                    Matcher format = FORMAT.matcher(line.text());
                    width = format.lookingAt() ? Integer.parseInt(format.group(1)) : 0;
                } else if (section != null && !line.startsWith("%COMMENT")) {
                    if (width == 0 && !line.text().isBlank()) {
                        throw line.error("a %FORMAT line for text or integers should come first");
                    }
                    // A residue without a chain has a blank field.
                    int end = section == sections.get("RESIDUE_CHAINID") && width > 0
                            ? line.text().length()
                            : line.text().stripTrailing().length();
                    for (int at = 0; at < end; at += width) {
                        section.add(line.text(at, at + width));
                    }
                }
            }
        }
        return sections;
    }
}
