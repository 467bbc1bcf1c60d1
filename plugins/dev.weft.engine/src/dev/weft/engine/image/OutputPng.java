package dev.weft.engine.image;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;

/** An output as a PNG file. Unsigned samples of up to 16 bits stay as they are, for {@code data} to read back. */
public final class OutputPng {
    private OutputPng() {}

    /** The array must have a {@link Layout}. Other types are drawn as the report draws them. */
    public static byte[] of(Tensor values) {
        ScalarType element = values.type().element();
        if (element.kind() != ScalarType.Kind.UNSIGNED || element.bits() > Short.SIZE) {
            return Panel.of("", values).whole().png();
        }
        Layout layout = Layout.of(values.type()).orElseThrow();
        boolean hasAlpha = layout.channels() % 2 == 0;
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(layout.channels() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                hasAlpha,
                false,
                hasAlpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                element.bits() > Byte.SIZE ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
        WritableRaster raster = model.createCompatibleWritableRaster(layout.width(), layout.height());
        for (int pixel = 0; pixel < layout.pixels(); pixel++) {
            for (int channel = 0; channel < layout.channels(); channel++) {
                int sample = (int) values.get(layout.position(pixel, channel));
                raster.setSample(pixel % layout.width(), pixel / layout.width(), channel, sample);
            }
        }
        return Pixels.encode(new BufferedImage(model, raster, false, null));
    }
}
