package io.pfold.core.flow;

import io.pfold.core.outcome.Region;
import java.util.List;

/** What only a committor's job is told: whether to skip the analysis, and between which values of q to give more rates. */
public record CommittorSettings(boolean fitOnly, List<Region> between) {
    public static final CommittorSettings DEFAULTS = new CommittorSettings(false, List.of());
}
