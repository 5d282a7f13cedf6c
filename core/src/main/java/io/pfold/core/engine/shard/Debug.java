package io.pfold.core.engine.shard;

public final class Debug {
    public static void log(String text) {
        if (System.getenv("PFDEBUG") != null) System.err.println("DEBUG " + text);
    }
}
