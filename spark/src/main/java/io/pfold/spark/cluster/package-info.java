/** Shards on Spark's executors. Internal. */
@org.jspecify.annotations.NullMarked
package io.pfold.spark.cluster;
