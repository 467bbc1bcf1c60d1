package dev.weft.formats.image;

import dev.weft.engine.format.NumberTable;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An image's samples, laid out for the array that they fill. One channel means grey levels. */
record ImageTable(Image image, Location location, int channels, boolean planar, List<Integer> shape)
        implements NumberTable {
    private static final Set<Integer> CHANNEL_COUNTS = Set.of(1, 3, 4);

    static ImageTable of(Image image, Location location, List<Integer> wanted) {
        List<Integer> sides = List.of(image.height(), image.width());
        if (wanted.size() < 3) {
            return new ImageTable(image, location, 1, false, sides);
        }
        int last = wanted.get(wanted.size() - 1);
        boolean channelsLast = CHANNEL_COUNTS.contains(last);
        boolean interleaved = channelsLast && wanted.subList(0, 2).equals(sides);
        if (!interleaved
                && CHANNEL_COUNTS.contains(wanted.get(0))
                && wanted.subList(1, wanted.size()).equals(sides)) {
            return new ImageTable(image, location, wanted.get(0), true, List.copyOf(wanted));
        }
        int channels = channelsLast ? last : image.channels();
        return new ImageTable(image, location, channels, false, List.of(image.height(), image.width(), channels));
    }

    @Override
    public int size() {
        return image.width() * image.height() * channels;
    }

    @Override
    public Number get(int index) {
        Objects.checkIndex(index, size());
        int pixels = image.width() * image.height();
        int pixel = planar ? index % pixels : index / channels;
        int channel = planar ? index / pixels : index % channels;
        int x = pixel % image.width();
        int y = pixel / image.width();
        return Long.valueOf(channels == 1 ? image.luma(x, y) : image.samples().at(x, y, channel));
    }

    @Override
    public Location locate(int index) {
        return location;
    }

    @Override
    public Optional<Picture> picture() {
        return Optional.of(new Picture(image.width(), image.height(), image.white(), image.packed()));
    }
}
