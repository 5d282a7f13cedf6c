package io.pfold.core.input;

import io.pfold.spi.Atom;
import io.pfold.spi.Residue;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts the atoms of each residue of a reference into the system's order: crystal structures and force fields differ.
 */
final class ReferenceOrder {
    private ReferenceOrder() {}

    /** Atoms whose names the system's residue of that kind lacks keep their places. */
    static Structure like(Topology system, Structure reference) {
        Map<String, Residue> fullest = new HashMap<>();
        List<Residue> own = Residue.of(system.atoms());
        own.forEach(residue -> fullest.merge(
                system.atoms().get(residue.start()).residueName(),
                residue,
                (one, other) -> other.end() - other.start() > one.end() - one.start() ? other : one));
        List<Atom> atoms = reference.topology().atoms();
        int[] order = IntStream.range(0, atoms.size()).toArray();
        List<Residue> residues = Residue.of(atoms);
        for (int r = 0; r < residues.size(); r++) {
            Residue residue = residues.get(r);
            String kind = atoms.get(residue.start()).residueName();
            Residue template = r < own.size()
                            && system.atoms()
                                    .get(own.get(r).start())
                                    .residueName()
                                    .equals(kind)
                    ? own.get(r)
                    : fullest.get(kind);
            List<String> names = atoms.subList(residue.start(), residue.end()).stream()
                    .map(Atom::name)
                    .toList();
            if (template != null && Set.copyOf(names).size() == names.size()) {
                int[] known = IntStream.range(residue.start(), residue.end())
                        .filter(atom -> template.find(atoms.get(atom).name()) >= 0)
                        .toArray();
                List<Integer> sorted = Arrays.stream(known)
                        .boxed()
                        .sorted(Comparator.comparingInt(
                                atom -> template.find(atoms.get(atom).name())))
                        .toList();
                for (int k = 0; k < known.length; k++) {
                    order[known[k]] = sorted.get(k);
                }
            }
        }
        float[] given = reference.coordinates();
        float[] coordinates = new float[given.length];
        for (int atom = 0; atom < order.length; atom++) {
            System.arraycopy(given, 3 * order[atom], coordinates, 3 * atom, 3);
        }
        return new Structure(
                new Topology(Arrays.stream(order).mapToObj(atoms::get).toList()), coordinates, reference.box());
    }
}
