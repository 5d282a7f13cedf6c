package io.pfold.core.flow;

import io.pfold.core.flow.data.Given;
import io.pfold.core.outcome.Region;
import io.pfold.core.outcome.Results;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What only a committor's job is told.
 *
 * @param between further ranges of q to give the rates between
 * @param observables those beside the input's own, by name
 */
public record CommittorSettings(
        boolean fitOnly,
        List<Region> between,
        Results.@Nullable Thermal thermal,
        @Nullable Bound bound,
        Map<String, Given> observables) {
    public static final CommittorSettings DEFAULTS = new CommittorSettings(false, List.of(), null, null, Map.of());

    /** Which state is the bound one, and the volume of the unbound one in nm³: NaN for that of the first frame's box. */
    public record Bound(boolean isA, double volume) {}

    public CommittorSettings withFitOnly(boolean other) {
        return new CommittorSettings(other, between, thermal, bound, observables);
    }

    public CommittorSettings with(Region more) {
        return new CommittorSettings(
                fitOnly, Stream.concat(between.stream(), Stream.of(more)).toList(), thermal, bound, observables);
    }

    public CommittorSettings with(Results.Thermal other) {
        return new CommittorSettings(fitOnly, between, other, bound, observables);
    }

    public CommittorSettings with(Bound other) {
        return new CommittorSettings(fitOnly, between, thermal, other, observables);
    }

    public CommittorSettings observing(String name, Given values) {
        Map<String, Given> more = new LinkedHashMap<>(observables);
        more.put(name, values);
        return new CommittorSettings(fitOnly, between, thermal, bound, more);
    }
}
