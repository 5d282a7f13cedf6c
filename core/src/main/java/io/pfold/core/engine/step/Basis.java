package io.pfold.core.engine.step;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes the functions f(j) of a step. Each is the product of two rows. Row 0 is the constant 1; after it come
 * φ₁ … φₙ of each factor in turn.
 *
 * @param family the plugin that gives φ
 * @param outer the first row of each function; the fewer different ones, the faster
 * @param inner the second row of each function
 * @param window a factor on every function, if any
 * @param zeroInStates whether every function carries Ĩ, which is 0 in A and B
 */
public record Basis(
        String family,
        List<Factor> factors,
        int[] outer,
        int[] inner,
        @Nullable Window window,
        boolean zeroInStates) implements Serializable {

    /** A variable and the highest φ taken of it. */
    public record Factor(Variable variable, int degree) implements Serializable {}

    public int size() {
        return outer.length;
    }

    public int rows() {
        int rows = 1;
        for (Factor factor : factors) {
            rows += factor.degree();
        }
        return rows;
    }

    public Basis within(Window envelope) {
        return new Basis(family, factors, outer, inner, envelope, zeroInStates);
    }

    /** Starts a basis whose function 0 is the constant. */
    public static Builder builder(String family, boolean zeroInStates) {
        return new Builder(family, zeroInStates);
    }

    /** A factor's place among the rows. */
    public record Rows(int first, int degree) {
        int of(int order) {
            return order == 0 ? 0 : first + order - 1;
        }
    }

    /** Collects factors and their products. */
    public static final class Builder {
        private final String family;
        private final boolean zeroInStates;
        private final List<Factor> factors = new ArrayList<>();
        private final IntArrayList outer = IntArrayList.of(0);
        private final IntArrayList inner = IntArrayList.of(0);
        private int rows = 1;

        private Builder(String family, boolean zeroInStates) {
            this.family = family;
            this.zeroInStates = zeroInStates;
        }

        /** Adds φ₁ … φₙ of a variable, each as a function of its own. */
        public Rows add(Variable variable, int degree) {
            Rows added = factor(variable, degree);
            for (int order = 1; order <= degree; order++) {
                outer.add(0);
                inner.add(added.of(order));
            }
            return added;
        }

        /** Adds φ₁ … φₙ of a variable, for use in products alone. */
        public Rows factor(Variable variable, int degree) {
            factors.add(new Factor(variable, degree));
            rows += degree;
            return new Rows(rows - degree, degree);
        }

        /** Adds φ(l) of one factor times φ(m) of another, for l and m from 1 with l + m at most the total. */
        public Builder cross(Rows first, Rows second, int total) {
            for (int l = 1; l <= first.degree(); l++) {
                for (int m = 1; m <= Math.min(second.degree(), total - l); m++) {
                    outer.add(first.of(l));
                    inner.add(second.of(m));
                }
            }
            return this;
        }

        public int size() {
            return outer.size();
        }

        public Basis build() {
            return new Basis(family, List.copyOf(factors), outer.toIntArray(), inner.toIntArray(), null, zeroInStates);
        }
    }
}
