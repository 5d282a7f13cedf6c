package io.pfold.spark;

import io.pfold.core.engine.shard.Series;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Some consecutive frames of a Dataset, packed for Spark's cache. It is no record, which Kryo could not make. */
final class Block implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int VALUES = 1 << 16;

    final long[] trajectories;
    final long[] frames;
    /** For each frame its CVs and then its label. */
    final float[] rows;

    int size;
    /** What was wrong with the row after the last. A failure here would be retried, and its message buried. */
    @Nullable
    String problem;

    /** Takes rows of trajectory, frame, CVs and label until it is full. */
    private Block(Iterator<Row> source, int cvs) {
        int capacity = Math.max(1, VALUES / (cvs + 1));
        trajectories = new long[capacity];
        frames = new long[capacity];
        rows = new float[capacity * (cvs + 1)];
        while (size < capacity && problem == null && source.hasNext()) {
            Row row = source.next();
            String fault = add(row, cvs);
            problem = fault == null ? null : "Trajectory " + row.get(0) + ", frame " + row.get(1) + " " + fault;
        }
    }

    /** Stops at the first bad row. */
    static Iterator<Block> pack(Iterator<Row> source, int cvs) {
        return new Iterator<>() {
            private boolean failed;

            @Override
            public boolean hasNext() {
                return !failed && source.hasNext();
            }

            @Override
            public Block next() {
                Block block = new Block(source, cvs);
                failed = block.problem != null;
                return block;
            }
        };
    }

    private @Nullable String add(Row row, int cvs) {
        if (row.anyNull()) {
            return "has a null. Fill it in, or remove the frame.";
        }
        List<@Nullable Float> values = row.getList(2);
        if (values.size() != cvs) {
            return "has " + values.size() + " CVs, but another has " + cvs + ". Give every frame the same ones.";
        }
        int at = size * (cvs + 1);
        for (Float value : values) {
            if (value == null || !Float.isFinite(value)) {
                return "has the CV value " + value + ". Give finite numbers, or remove the frame.";
            }
            rows[at++] = value;
        }
        double label = row.getDouble(3);
        if (label != Series.NEITHER && label != Series.A && label != Series.B) {
            return "has the label " + label + ". Use 0 for neither state, 1 for A and 2 for B.";
        }
        rows[at] = (float) label;
        trajectories[size] = row.getLong(0);
        frames[size++] = row.getLong(1);
        return null;
    }
}
