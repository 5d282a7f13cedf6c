package io.pfold.core.engine.shard;

/** A step whose series serves only to choose other steps, so that no model or checkpoint needs it. */
public interface Scratch extends Step {}
