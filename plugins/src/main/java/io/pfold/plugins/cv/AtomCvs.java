package io.pfold.plugins.cv;

import io.pfold.plugins.cv.PlainCv.Formula;
import io.pfold.plugins.geometry.Measures;
import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.Schema;
import java.util.StringJoiner;

/** The CVs of a few atoms, which count from 0 here. Single generators and their plurals share them. */
final class AtomCvs {
    private AtomCvs() {}

    static Cv distance(Schema schema, int[] atoms) {
        return new Separation(schema, atoms);
    }

    /** It puts off its texts, since a screen makes millions of these and reads none. */
    private record Separation(Schema schema, int[] atoms) implements Cv {
        @Override
        public String definition() {
            return named().definition();
        }

        @Override
        public String label() {
            return named().label();
        }

        @Override
        public int[] inputs() {
            return schema.positions(atoms);
        }

        @Override
        public void compute(float[][] values, int frames, float[] out) {
            Measures.distance(values, frames, out);
        }

        private PlainCv named() {
            return of(schema, atoms, "distance(%s)", "%s", Measures::distance);
        }
    }

    static PlainCv contact(Schema schema, int[] atoms, float r0) {
        Formula formula = (in, frames, out) -> Measures.contact(in, frames, r0, out);
        return of(schema, atoms, "contact(%s," + r0 + ")", "contact %s", formula);
    }

    static PlainCv angle(Schema schema, int[] atoms) {
        return of(schema, atoms, "angle(%s)", "angle %s", Measures::angle);
    }

    static PlainCv dihedral(Schema schema, int[] atoms) {
        return of(schema, atoms, "dihedral(%s)", "dihedral %s", Measures::dihedral);
    }

    /** Such as ALA2, or B/ALA2 if the system has several chains and this is not the first. */
    static String residueLabel(Schema schema, int index) {
        Atom atom = schema.topology().orElseThrow().atoms().get(index);
        String firstChain = schema.topology().orElseThrow().atoms().get(0).chain();
        String chain = atom.chain().isEmpty() || atom.chain().equals(firstChain) ? "" : atom.chain() + "/";
        return chain + atom.residueName() + atom.residueNumber();
    }

    /** Such as ALA2:CA; without residues, the name and number, such as C#7. */
    static String atomLabel(Schema schema, int index) {
        return schema.topology()
                .map(topology -> topology.atoms().get(index))
                .map(atom -> atom.residueName().isEmpty()
                        ? atom.name() + "#" + (index + 1)
                        : residueLabel(schema, index) + ":" + atom.name())
                .orElse("atom " + (index + 1));
    }

    private static PlainCv of(Schema schema, int[] atoms, String call, String title, Formula formula) {
        StringJoiner numbers = new StringJoiner(",");
        StringJoiner names = new StringJoiner(" - ");
        for (int atom : atoms) {
            numbers.add(Integer.toString(atom + 1));
            names.add(atomLabel(schema, atom));
        }
        String definition = call.replace("%s", numbers.toString());
        String label = schema.topology().isPresent() ? title.replace("%s", names.toString()) : definition;
        return new PlainCv(definition, label, schema.positions(atoms), formula);
    }
}
