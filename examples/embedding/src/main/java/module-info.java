module org.example.rates {
    requires io.pfold.core;
}
