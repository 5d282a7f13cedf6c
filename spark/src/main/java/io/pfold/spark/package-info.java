/** pfold on Apache Spark: a Dataset API, and the command line for spark-submit. Subpackages are internal. */
@org.jspecify.annotations.NullMarked
package io.pfold.spark;
