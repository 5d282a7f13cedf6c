package io.pfold.cli;

import io.pfold.core.input.InputSettings;
import picocli.CommandLine.Mixin;

/** The flags of a command that turns files into CVs. */
public final class InputOptions {
    @Mixin
    FileOptions files;

    @Mixin
    CvOptions cvs;

    public InputSettings settings(InputSettings.States states) {
        return cvs.applyTo(files.settings(), states);
    }
}
