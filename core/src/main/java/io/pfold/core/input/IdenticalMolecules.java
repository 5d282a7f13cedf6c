package io.pfold.core.input;

import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a CV that singles out one of many identical molecules. Those swap places, so a fit on it learns accidents of the run. */
final class IdenticalMolecules {
    private static final int FEWEST_COPIES = 10;
    private static final int CVS_SEEN = 500; // More miss less, and delay the reading.

    private IdenticalMolecules() {}

    /** A molecule that the states name is singled out on purpose. */
    static Optional<String> warning(Schema schema, List<Cv> cvs, BitSet ofStates) {
        List<Atom> atoms = schema.topology().map(Topology::atoms).orElse(List.of());
        Map<String, List<Residue>> kinds = Residue.of(atoms).stream()
                .filter(residue -> residue.isWater() || residue.isIon() || residue.isLipid())
                .collect(Collectors.groupingBy(
                        residue -> atoms.get(residue.start()).residueName()));
        BitSet alike = new BitSet();
        kinds.values().stream()
                .filter(copies -> copies.size() >= FEWEST_COPIES)
                .flatMap(List::stream)
                .filter(residue -> ofStates.get(residue.start(), residue.end()).isEmpty())
                .forEach(residue -> alike.set(residue.start(), residue.end()));
        for (int k = cvs.size() - 1; k >= 0 && !alike.isEmpty(); k -= 1 + cvs.size() / CVS_SEEN) {
            int[] read = IntStream.of(cvs.get(k).inputs())
                    .map(position -> position / 3)
                    .filter(alike::get)
                    .distinct()
                    .toArray();
            if (read.length > 0
                    && IntStream.of(read)
                                    .map(atom -> atoms.get(atom).residueIndex())
                                    .distinct()
                                    .count()
                            < FEWEST_COPIES / 2) {
                String kind = "resname " + atoms.get(read[0]).residueName() + " and name "
                        + atoms.get(read[0]).name();
                return Optional.of("The CV " + cvs.get(k).label()
                        + " singles out one of many identical molecules, so the fit depends on how they are numbered. Use coordination(CENTRE, "
                        + kind + ", 0.35) or nearest(CENTRE, " + kind + ", 8) instead.");
            }
        }
        return Optional.empty();
    }
}
