package io.pfold.cli.job;

import java.util.Objects;

/** The version of this build, from its jar's manifest. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
