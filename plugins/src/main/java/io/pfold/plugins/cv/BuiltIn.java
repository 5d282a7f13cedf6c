package io.pfold.plugins.cv;

import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import java.util.List;

/** A generator that is named and described by how it is called. */
abstract class BuiltIn implements CvGenerator {
    private final String usage;
    private final String meaning;

    BuiltIn(String usage, String meaning) {
        this.usage = usage;
        this.meaning = meaning;
    }

    @Override
    public final String name() {
        return usage.substring(0, usage.indexOf('('));
    }

    @Override
    public final String description() {
        return usage + ": " + meaning;
    }

    final Arguments parse(List<String> arguments, CvContext context, int fewest, int most) {
        return new Arguments(usage, arguments, context, fewest, most);
    }
}
