package io.pfold.core.fit;

import io.pfold.Progress;

/** A progress report. */
public record Status(String stage, int iteration, int limit, double score) implements Progress {}
