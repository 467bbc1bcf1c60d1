package dev.weft.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.format.DataFormat;
import dev.weft.engine.format.NumberTable;
import dev.weft.formats.dot.DotFormat;
import dev.weft.formats.image.PgmFormat;
import dev.weft.formats.image.PngFormat;
import dev.weft.formats.image.TestPng;
import dev.weft.formats.morpher.MorpherArchitectureFormat;
import dev.weft.formats.morpher.MorpherGraphFormat;
import dev.weft.formats.morpher.SmallArray;
import dev.weft.formats.text.TextDataFormat;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Mutated input gives a usable result or a located fault, and nothing else. */
class ReaderFuzzTest {
    private static final String GRAPH = """
            strict digraph "g" + "h" { // note
              node [opcode=add]; edge [color=red, distance=0]
              subgraph s { a:p:n -> { b "c\\"" } } -> d [distance=1] /* note */
              Node1phi [opcode="", label=<<b>(1) phi_0</b>>] d -> Node1phi -> a [distance=""]
            }
            """;
    private static final String XML_GRAPH = """
            <?xml version="1.0"?><!DOCTYPE DFG [<!ENTITY e "x">]><MutexBB></MutexBB>
            <DFG count="2"><!-- note --><Node idx="1"BB='b'><OP><![CDATA[LOAD]]></OP>
            <Outputs><Output idx="2" nextiter="0" type="I1"/></Outputs></Node>
            <Node idx="2"><OP>STORE</OP><RecParents><RecParent idx="1"/></RecParents></Node></DFG>
            """;
    private static final List<String> TABLES = List.of(
            "Title 1\nx,y\n1,-2.5e3\r\n\"1,000.5\",0x1F # note\n", "1,5;nan\n1.234,5;-0;\n", "1,5\n2\n", "1\t2\n3 .4");
    private static final List<String> GREY_MAPS = List.of("P2 # note\n2 2\n300\n1 2\n3 4\n", "P5 2 1 65535\nABCD");

    @FunctionalInterface
    private interface Reading {
        void from(Path file) throws IOException;
    }

    @Property(seed = "1", tries = 1000)
    void graphs(@ForAll long seed) throws IOException {
        check(mutate(GRAPH, new Random(seed)), file -> new DotFormat()
                .read(file, new Diagnostics())
                .operations()
                .forEach(operation -> assertIn(file, operation.location())));
    }

    @Property(seed = "5", tries = 1000)
    void xmlGraphs(@ForAll long seed) throws IOException {
        check(mutate(XML_GRAPH, new Random(seed)), file -> new MorpherGraphFormat()
                .read(file, new Diagnostics())
                .operations()
                .forEach(operation -> assertIn(file, operation.location())));
    }

    @Property(seed = "6", tries = 500)
    void architectures(@ForAll long seed) throws IOException {
        check(mutate(new SmallArray().json(), new Random(seed)), file -> new MorpherArchitectureFormat()
                .translate(file, new Diagnostics())
                .origins()
                .forEach(origin -> assertIn(file, origin)));
    }

    @Property(seed = "2", tries = 1000)
    void tables(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        checkData(new TextDataFormat(), mutate(TABLES.get(random.nextInt(TABLES.size())), random), random);
    }

    @Property(seed = "3", tries = 500)
    void greyMaps(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        checkData(new PgmFormat(), mutate(GREY_MAPS.get(random.nextInt(GREY_MAPS.size())), random), random);
    }

    /** Half of the files keep valid checksums, so that their nonsense reaches the decoder. */
    @Property(seed = "4", tries = 1000)
    void pngs(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] png = new TestPng(
                        random.nextInt(4),
                        1 + random.nextInt(3),
                        1 << random.nextInt(5),
                        random.nextInt(7),
                        random.nextInt(2))
                .chunk("PLTE", new byte[random.nextInt(20)])
                .chunk("tRNS", new byte[random.nextInt(8)])
                .withLines(mutate("\0\0\1".repeat(20), random));
        String bytes = new String(png, StandardCharsets.ISO_8859_1);
        checkData(new PngFormat(), random.nextBoolean() ? png : mutate(bytes, random), random);
    }

    private static void checkData(DataFormat format, byte[] bytes, Random random) throws IOException {
        List<Integer> wanted = random.ints(random.nextInt(4), 1, 5).boxed().toList();
        check(bytes, file -> {
            NumberTable table = format.read(file, wanted);
            assertEquals(table.size(), table.shape().stream().reduce(1, Math::multiplyExact));
            for (int i = 0; i < table.size(); i++) {
                assertTrue(table.get(i).getClass().getSimpleName().matches("Long|BigDecimal|Double"));
                assertIn(file, table.locate(i));
            }
        });
    }

    private static void check(byte[] bytes, Reading reading) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", null), bytes);
        try {
            reading.from(file);
        } catch (ModelException e) {
            assertIn(file, e.diagnostics().get(0).location());
        } finally {
            Files.delete(file);
        }
    }

    private static void assertIn(Path file, Location location) {
        assertEquals(file.toString(), location.file());
        assertTrue(location.line() >= 1 && location.column() >= 1, location::toString);
    }

    private static byte[] mutate(String oneByteEach, Random random) {
        StringBuilder text = new StringBuilder(oneByteEach);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int start = random.nextInt(text.length() + 1);
            int source = random.nextInt(oneByteEach.length());
            String piece =
                    oneByteEach.substring(source, Math.min(source + 1 + random.nextInt(6), oneByteEach.length()));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(start);
                case 1 -> text.insert(start, (char) random.nextInt(256));
                case 2, 3 -> text.delete(start, start + 1 + random.nextInt(4));
                default -> text.replace(start, start + random.nextInt(2), piece);
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
