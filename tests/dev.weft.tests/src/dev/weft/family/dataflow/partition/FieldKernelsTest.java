package dev.weft.family.dataflow.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.result.DesignResult;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Held against polynomials in {@link BigInteger}s, bit by bit, and against the affine laws of the curve. */
class FieldKernelsTest {
    private static final Field K163 = new Field(163, 0xC9);

    /** The base point of K-163 in FIPS 186. */
    private static final Point BASE = new Point(
            new BigInteger("2fe13c0537bbc11acaa07d793de4e6d5e5c94eee8", 16),
            new BigInteger("289070fb05d38ff58321f2e800536d538ccdaa3d9", 16));

    private record Field(int m, int tail) {
        int words() {
            return (m + 31) / 32;
        }

        BigInteger reduce(BigInteger wide) {
            BigInteger rest = wide;
            while (rest.bitLength() > m) {
                rest = rest.xor(BigInteger.valueOf(tail).setBit(m).shiftLeft(rest.bitLength() - 1 - m));
            }
            return rest;
        }

        BigInteger times(BigInteger a, BigInteger b) {
            BigInteger product = BigInteger.ZERO;
            for (int bit = 0; bit < b.bitLength(); bit++) {
                product = b.testBit(bit) ? product.xor(a.shiftLeft(bit)) : product;
            }
            return reduce(product);
        }

        /** By Fermat's little theorem. */
        BigInteger over(BigInteger a, BigInteger b) {
            BigInteger quotient = a;
            BigInteger power = b;
            for (int i = 1; i < m; i++) {
                power = times(power, power);
                quotient = times(quotient, power);
            }
            return quotient;
        }
    }

    private record Point(BigInteger x, BigInteger y) {
        Point plus(Point other) {
            BigInteger slope = equals(other) ? x.xor(K163.over(y, x)) : K163.over(y.xor(other.y), x.xor(other.x));
            BigInteger sumX =
                    K163.times(slope, slope).xor(slope).xor(x).xor(other.x).flipBit(0);
            return new Point(sumX, K163.times(slope, x.xor(sumX)).xor(sumX).xor(y));
        }

        void assertOnCurve() {
            assertEquals(K163.times(K163.times(x, x), x.flipBit(0)).flipBit(0), K163.times(y, y.xor(x)));
        }
    }

    private static BigInteger run(String kernel, boolean custom, String data) {
        return ExampleKernels.number(ExampleKernels.run("field.weft", kernel, custom, data), "r");
    }

    /** The fields are those of K-163, K-283 and a small one, in which the code without units is quick to simulate. */
    @ParameterizedTest
    @CsvSource({"163,0xC9,true", "283,0x10A1,true", "63,0x3,false"})
    void productsSquaresAndRemainders(int m, int tail, boolean custom) {
        Field field = new Field(m, tail);
        Random random = new Random(m);
        BigInteger a = new BigInteger(m, random).setBit(m - 1);
        BigInteger b = new BigInteger(m, random).setBit(m - 1);
        BigInteger wide = new BigInteger(2 * m, random).setBit(2 * m - 1);
        String ofA = ExampleKernels.data("a", a, field.words());
        String arguments = "(" + m + ", " + tail + ")";
        assertEquals(
                field.times(a, b),
                run("field_multiply" + arguments, custom, ofA + ExampleKernels.data("b", b, field.words())));
        assertEquals(field.times(a, a), run("field_square" + arguments, custom, ofA));
        assertEquals(
                field.reduce(wide),
                run("barrett" + arguments, custom, ExampleKernels.data("wide", wide, 2 * field.words())));
    }

    @Test
    void sums() {
        assertEquals(BASE.x().xor(BASE.y()), run("field_add", false, element("a", BASE.x()) + element("b", BASE.y())));
    }

    private static String element(String name, BigInteger value) {
        return ExampleKernels.data(name, value, K163.words());
    }

    private static Point onFabric(String kernel, Point point, String more) {
        BigInteger z = new BigInteger(163, new Random(5));
        DesignResult result = ExampleKernels.run(
                "curve.weft",
                kernel,
                true,
                element("x", K163.times(point.x(), z))
                        + element("y", K163.times(point.y(), K163.times(z, z)))
                        + element("z", z)
                        + more);
        BigInteger scale = K163.over(BigInteger.ONE, ExampleKernels.number(result, "z"));
        return new Point(
                K163.times(ExampleKernels.number(result, "x"), scale),
                K163.times(ExampleKernels.number(result, "y"), K163.times(scale, scale)));
    }

    @Test
    void theBasePointIsDoubledAndTripled() {
        Point twice = BASE.plus(BASE);
        Point thrice = twice.plus(BASE);
        List.of(BASE, twice, thrice).forEach(Point::assertOnCurve);
        assertEquals(twice, onFabric("point_double", BASE, ""));
        assertEquals(thrice, onFabric("point_add", twice, element("u", BASE.x()) + element("v", BASE.y())));
    }
}
