package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chebyshev functions that enter a fit in groups: some orders of one variable, or the products of two. */
record Terms(List<Group> groups) {
    static final Terms NONE = new Terms(List.of());

    private static final int ORDERS = 8;
    private static final int MOST_ORDER = 40;
    private static final int FIRST_DEGREE = 5;
    private static final int DEGREES = 3;
    private static final int MOST_DEGREE = 14;

    /** The orders of one variable after {@code below}, or the products of two whose degree in all is after it. */
    record Group(Variable first, @Nullable Variable second, int below) {
        int top() {
            return second == null ? below + ORDERS : Math.max(FIRST_DEGREE, below + DEGREES);
        }

        int size() {
            return second == null ? ORDERS : (top() * (top() - 1) - below * (below - 1)) / 2;
        }
    }

    int size() {
        return groups.stream().mapToInt(Group::size).sum();
    }

    /** The number of a group's first function. */
    int first(Group group) {
        return new Terms(groups.subList(0, groups.indexOf(group))).size();
    }

    Terms plus(List<Group> more) {
        return new Terms(Stream.concat(groups.stream(), more.stream()).toList());
    }

    List<Variable> variables() {
        return groups.stream().map(Group::first).distinct().toList();
    }

    /**
     * What could come next: higher orders of the groups in use, products of their variables, and any of these
     * variables.
     */
    List<Group> extensions(List<Variable> others) {
        List<Variable> used = variables();
        Set<Group> next = new LinkedHashSet<>();
        for (Group group : groups) {
            if (group.top() < (group.second == null ? MOST_ORDER : MOST_DEGREE)) {
                next.add(new Group(group.first, group.second, group.top()));
            }
        }
        for (int i = 0; i < used.size(); i++) {
            for (int j = 0; j < i; j++) {
                next.add(new Group(used.get(j), used.get(i), 0));
            }
        }
        others.forEach(variable -> next.add(new Group(variable, null, 0)));
        groups.forEach(next::remove);
        return List.copyOf(next);
    }

    /** It has no constant, since only differences count. */
    Basis basis() {
        Map<Variable, Integer> degrees = new LinkedHashMap<>();
        for (Group group : groups) {
            degrees.merge(group.first, group.top(), Math::max);
            if (group.second != null) {
                degrees.merge(group.second, group.top(), Math::max);
            }
        }
        List<Basis.Factor> factors = new ArrayList<>();
        int[] rowsBefore = new int[degrees.size() + 1];
        degrees.forEach((variable, degree) -> {
            factors.add(new Basis.Factor(variable, degree));
            rowsBefore[factors.size()] = rowsBefore[factors.size() - 1] + degree;
        });
        List<Variable> order = List.copyOf(degrees.keySet());
        IntArrayList outer = new IntArrayList();
        IntArrayList inner = new IntArrayList();
        for (Group group : groups) {
            int first = rowsBefore[order.indexOf(group.first)];
            for (int k = 1; group.second == null && k <= ORDERS; k++) {
                outer.add(0);
                inner.add(first + group.below + k);
            }
            for (int l = 1; group.second != null && l < group.top(); l++) {
                for (int m = Math.max(1, group.below + 1 - l); l + m <= group.top(); m++) {
                    outer.add(first + l);
                    inner.add(rowsBefore[order.indexOf(group.second)] + m);
                }
            }
        }
        return new Basis("chebyshev", List.copyOf(factors), outer.toIntArray(), inner.toIntArray(), null, false);
    }
}
