/** The pfold command. */
@org.jspecify.annotations.NullMarked
module io.pfold.cli {
    requires io.pfold.core;
    requires info.picocli;
    requires com.fasterxml.jackson.core;

    opens io.pfold.cli to
            info.picocli;
}
