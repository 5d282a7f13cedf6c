package io.pfold.core.engine.shard;

/** A progress report. */
public record Stage(String stage, int iteration, int limit, double score) {}
