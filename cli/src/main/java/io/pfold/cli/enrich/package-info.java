/** Picks seeds for a run, and simulates and fits in rounds. */
package io.pfold.cli.enrich;
