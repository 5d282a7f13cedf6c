/** What a pfold plugin implements and sees. */
@org.jspecify.annotations.NullMarked
module io.pfold.spi {
    requires static transitive org.jspecify;

    exports io.pfold.spi;
}
