package dev.weft.formats.image;

/**
 * The raw samples of a picture.
 *
 * @param channels how many the file has: 1 for grey, 3 for colour and 4 for colour with alpha
 * @param white the greatest sample that the file could hold
 * @param packed whether several samples share a byte
 */
record Image(int width, int height, int channels, int white, boolean packed, Samples samples) {
    static final int RED = 0;
    static final int GREEN = 1;
    static final int BLUE = 2;
    static final int ALPHA = 3;

    /** Answers for all four channels: grey stands for each colour, and a missing alpha is opaque. */
    @FunctionalInterface
    interface Samples {
        int at(int x, int y, int channel);
    }

    /** Rec. 601 luma, rounded to nearest. The weights sum to 1, so grey stays as it is. */
    int luma(int x, int y) {
        return (299 * samples.at(x, y, RED) + 587 * samples.at(x, y, GREEN) + 114 * samples.at(x, y, BLUE) + 500)
                / 1000;
    }
}
