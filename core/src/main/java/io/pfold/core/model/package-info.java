/** Stores a fit's steps as a model or a checkpoint, and replays and differentiates them. */
package io.pfold.core.model;
