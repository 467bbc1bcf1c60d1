package dev.weft.family.pipeline.words;

/** The kinds of part. */
public final class Kinds {
    public static final String STAGE = "stage";
    public static final String WINDOW = "window";
    public static final String MEMORY = "memory";
    public static final String LINE_BUFFER = "line_buffer";
    public static final String CLOCK = "clock";
    public static final String HOST = "host";
    public static final String LINK = "link";
    public static final String COUNTER = "counter";
    public static final String COMPARE = "compare";

    private Kinds() {}
}
