package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Shards;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * The sums of some consecutive shards, merged as far as the fixed tree of {@link Shards} allows without their
 * neighbours. However the shards are grouped on the way, the root gets the same bits.
 *
 * @param shards how many the whole tree has
 */
record Subtrees<R>(int shards, List<Node<R>> nodes) implements Serializable {
    record Node<R>(int from, int to, R sum) implements Serializable {}

    @FunctionalInterface
    interface Summer<R> {
        R sum(int from, int to);
    }

    /** Sums each of the largest subtrees that lie between two shards. */
    static <R> Subtrees<R> over(int shards, int from, int to, Summer<R> summer) {
        List<Node<R>> nodes = new ArrayList<>();
        if (from < to) {
            descend(0, shards, from, to, summer, nodes);
        }
        return new Subtrees<>(shards, nodes);
    }

    /** Joins neighbours, given in order. */
    static <R> Subtrees<R> join(List<Subtrees<R>> parts, BinaryOperator<R> merge) {
        List<Node<R>> all = parts.stream().flatMap(part -> part.nodes.stream()).toList();
        if (all.isEmpty()) {
            return parts.get(0);
        }
        Map<Integer, Node<R>> byStart = new HashMap<>();
        all.forEach(node -> byStart.put(node.from, node));
        int to = all.get(all.size() - 1).to;
        return over(parts.get(0).shards, all.get(0).from, to, (start, end) -> climb(start, end, byStart, merge));
    }

    R root() {
        if (nodes.size() != 1 || nodes.get(0).to - nodes.get(0).from != shards) {
            throw new IllegalStateException("The sums of some shards are missing");
        }
        return nodes.get(0).sum;
    }

    private static <R> void descend(int start, int end, int from, int to, Summer<R> summer, List<Node<R>> nodes) {
        if (from <= start && end <= to) {
            nodes.add(new Node<>(start, end, summer.sum(start, end)));
        } else if (start < to && from < end) {
            descend(start, Shards.split(start, end), from, to, summer, nodes);
            descend(Shards.split(start, end), end, from, to, summer, nodes);
        }
    }

    private static <R> R climb(int start, int end, Map<Integer, Node<R>> byStart, BinaryOperator<R> merge) {
        Node<R> node = byStart.get(start);
        if (node == null) {
            throw new IllegalStateException("The sum of shard " + start + " is missing");
        }
        if (node.to == end) {
            return node.sum;
        }
        int middle = Shards.split(start, end);
        return merge.apply(climb(start, middle, byStart, merge), climb(middle, end, byStart, merge));
    }
}
