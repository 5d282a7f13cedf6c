package io.pfold.core.flow;

import io.pfold.core.outcome.Region;
import java.util.List;

/**
 * What only the job of a committor is told.
 *
 * @param lagGiven whether the user chose the lag, which pfold then keeps to
 * @param between the ranges of q between whose ends rates are wanted too
 */
public record CommittorSettings(boolean lagGiven, boolean fitOnly, List<Region> between) {
    public static final CommittorSettings DEFAULTS = new CommittorSettings(false, false, List.of());
}
