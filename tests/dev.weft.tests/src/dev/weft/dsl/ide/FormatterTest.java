package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.dsl.ide.text.Lexed;
import dev.weft.dsl.ide.text.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FormatterTest {
    private static final Editors EDITORS = new Editors();

    private static String format(String text) {
        return Edit.apply(text, EDITORS.services().format(Editors.MAIN, text).orElseThrow());
    }

    static List<String> examples() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Workspace.ROOT.resolve("examples"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".weft"))
                    .sorted()
                    .toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void spacesAStudy() {
        assertEquals("""
                study S of "t.csv" {
                  require (a + 1) * 2 < b;
                  require -a < 0;
                  seeds = 1..5;
                }
                """, format("study S of\"t.csv\"{\nrequire(a+1)*2<b;require -a<0;seeds=1 .. 5;}"));
    }

    @Test
    void keepsAUnitWithASlashTogether() {
        assertEquals("const a = 12 GB/s + 1 B / 2 s + b / s;\n", format("const a=12 GB / s+1 B/2 s+b/s;"));
    }

    @Test
    void spacesAGraph() {
        assertEquals("""
                kernel g is graph {
                  a: load;
                  "b 1": "mac";
                  a -> a, "b 1" distance (1 + 1); // carried
                  "b 1" before a distance 1;
                }
                """, format("""
                kernel g is graph{a :load;"b 1":"mac";
                a->a ,"b 1"distance(1+1); // carried
                "b 1"before a  distance 1;}"""));
    }

    @Test
    void indentsAndSpacesAndKeepsComments() {
        assertEquals("""
                // above
                kernel k(n = 4, in x: i8[n], out y: i8[n]) {   // beside
                  for i in 0..<n step -1 {
                    /* own */ var a = -x[i] * - -2;
                    l: y[i] = a > 0 ? a : ~a;

                    // last
                  }
                  if !true { y[0] = 1; } else {
                    y[0] = min(1,
                        2);
                  }
                }
                architecture A is array { at *, 0 use P; links 0, 0 <-> 1, 1; pe P {} }
                """, format("""


                  // above
                kernel  k ( n=4,in x :i8 [n] , out y:i8[n] ){   // beside

                for i in 0 ..< n step - 1
                {
                /* own */ var a=- x [ i ]*- -2 ; l : y[i]=a>0?a:~ a;



                        // last
                }if ! true{y[0]=1;}
                else{y[0]=min (1,
                2);}}
                architecture A is array{at * ,0 use P;links 0,0<->1,1;pe P{ }}"""));
    }

    @Test
    void aLongBlockOnOneLineIsOpenedUp() {
        assertEquals(
                "kernel k() {\n" + "  a = 1;\n".repeat(20) + "}\n",
                format("kernel k() { " + "a = 1; ".repeat(20) + "}"));
    }

    @Test
    void windowsLineEndsStay() {
        assertEquals("design D {\r\n  run k on A; // c\r\n}\r\n", format("design D {\r\nrun k on A; // c\r\n}"));
    }

    @Test
    void aSyntaxErrorLeavesTheTextAlone() {
        assertEquals(Optional.empty(), EDITORS.services().format(Editors.MAIN, "kernel  k( {"));
    }

    @Test
    void theExamplesAreFormatted() throws IOException {
        examples().forEach(text -> assertEquals(text, format(text)));
    }

    @Property(seed = "20260103", tries = 60)
    void onlyWhiteSpaceChangesAndOnceIsEnough(@ForAll Random random) throws IOException {
        List<String> examples = examples();
        List<String> gaps = List.of(" ", "  ", "\n", "\n\n\n\t", " /* c */ ", " // c\n");
        String original = examples.get(random.nextInt(examples.size())).replaceAll("//.*", "");
        // The spaces in a string are no gaps.
        String scrambled = Pattern.compile("(\"[^\"\n]*\")|\\s+")
                .matcher(original)
                .replaceAll(found -> found.group(1) == null ? gaps.get(random.nextInt(gaps.size())) : "$1");

        String formatted = format(scrambled);

        assertEquals(tokens(scrambled), tokens(formatted));
        assertEquals(formatted, format(formatted));
    }

    private static List<String> tokens(String text) {
        return new Lexed(text).tokens().stream().map(Token::text).toList();
    }
}
