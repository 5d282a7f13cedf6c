package io.pfold.spark;

import static org.apache.spark.sql.functions.arrays_zip;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.posexplode;

import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/** The columns of the Dataset API, on the way in and on the way out. */
final class FrameTable {
    static final StructType RESULT = new StructType()
            .add("trajectory", DataTypes.LongType, false)
            .add("frame", DataTypes.LongType, false)
            .add("committor", DataTypes.FloatType, false)
            .add("weight", DataTypes.FloatType, false);

    private static final List<DataType> INTEGERS =
            List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

    private final Dataset<Row> frames;
    private final int cvs;

    /** Takes a row for each frame or for each trajectory. */
    FrameTable(Dataset<?> given) {
        Dataset<Row> table = given.toDF();
        if (!List.of(table.columns()).contains("frame")
                && List.of(table.columns()).contains("labels")) {
            require(table, "trajectory", "an integer", INTEGERS::contains);
            require(table, "cvs", "an array of arrays of numbers", type -> isNumbers(type, 2));
            require(table, "labels", "an array of numbers", type -> isNumbers(type, 1));
            table = table.select(col("trajectory"), posexplode(arrays_zip(col("cvs"), col("labels"))))
                    .select(
                            col("trajectory"),
                            col("pos").as("frame"),
                            col("col.cvs"),
                            col("col.labels").as("label"));
        }
        require(table, "trajectory", "an integer", INTEGERS::contains);
        require(table, "frame", "an integer", INTEGERS::contains);
        require(table, "cvs", "an array of numbers", type -> isNumbers(type, 1));
        require(table, "label", "a number", type -> isNumbers(type, 0));
        frames = table.select(
                col("trajectory").cast("long"),
                col("frame").cast("long"),
                col("cvs").cast("array<float>"),
                col("label").cast("double"));
        List<Row> first = frames.where(col("cvs").isNotNull()).takeAsList(1);
        if (first.isEmpty()) {
            throw new InputException("The Dataset has no frame with CVs. Check the query that makes it.");
        }
        cvs = first.get(0).getList(2).size();
    }

    int cvs() {
        return cvs;
    }

    /** Whole trajectories in order. They are cached on disk, since executors keep a copy of their own. */
    JavaRDD<Block> blocks(int partitions) {
        int width = cvs;
        return frames.repartitionByRange(partitions, col("trajectory"))
                .sortWithinPartitions("trajectory", "frame")
                .javaRDD()
                .mapPartitions(rows -> Block.pack(rows, width))
                .persist(StorageLevel.DISK_ONLY());
    }

    /** Rows of {@link #RESULT}. */
    static Iterator<Row> results(Iterator<Block> blocks, Iterator<float[]> values) {
        return new Iterator<>() {
            private long[] trajectories = {};
            private long[] numbers = {};
            private int at;

            @Override
            public boolean hasNext() {
                return values.hasNext();
            }

            @Override
            public Row next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                if (at == numbers.length) {
                    Block block = blocks.next();
                    trajectories = block.trajectories;
                    numbers = Arrays.copyOf(block.frames, block.size);
                    at = 0;
                }
                float[] frame = values.next();
                return RowFactory.create(trajectories[at], numbers[at++], frame[0], frame[1]);
            }
        };
    }

    private static boolean isNumbers(DataType type, int depth) {
        return depth == 0
                ? type instanceof NumericType
                : type instanceof ArrayType array && isNumbers(array.elementType(), depth - 1);
    }

    private static void require(Dataset<Row> table, String name, String what, Predicate<DataType> fits) {
        if (Arrays.stream(table.schema().fields())
                .noneMatch(field -> field.name().equals(name) && fits.test(field.dataType()))) {
            throw new InputException("The Dataset needs a column '" + name + "' that is " + what + ", but it is "
                    + table.schema().simpleString() + ". Add, rename or cast the column.");
        }
    }
}
