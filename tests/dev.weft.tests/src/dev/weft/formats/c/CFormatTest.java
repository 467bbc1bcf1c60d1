package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.ide.EditingServices;
import dev.weft.dsl.ide.Problem;
import dev.weft.engine.Extensions;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** C files in the flow: which function is the kernel, what its parameters are, and where its places lie. */
class CFormatTest {
    private static final String SCALE = """
            void scale(int n, const int *x, int *y) {
              int i;

              for (i = 0; i < n; i++)
                y[i] = 60 / x[i];
            }
            """;

    @TempDir
    Path folder;

    private final Diagnostics warnings = new Diagnostics();

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private String translate(String source) throws IOException {
        return new CFormat().translate(write("file.c", source), warnings).text();
    }

    private List<String> kernels(String source) throws IOException {
        return Pattern.compile("(?m)^kernel (\\w+)")
                .matcher(translate(source))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static Outcome run(Path file) {
        return Workspace.run(new Request(Request.Stage.RUN, List.of(file)));
    }

    @Test
    void writesWhatAUserWould() throws IOException {
        assertEquals("""
                function square(v: i32): i32 {
                  return v * v;
                }

                kernel energy(
                  n,
                  in in_: i16[n + 1],
                  out y: u8[n],
                  out result: i32,
                ) {
                  var total: i32 = 0;
                  for i in 0..<n {
                    var power: i32 = square(in_[i + 1] - in_[i]);
                    y[i] = power >> 8;
                    total += power;
                  }
                  result = total;
                }
                """, translate("""
                        static int square(int v) { return v * v; }
                        int energy(const short *in, unsigned char *y, unsigned long n) {
                          int power, total = 0;
                          unsigned long i;
                          for (i = 0; i < n; ++i) {
                            power = square(in[i + 1] - in[i]);
                            y[i] = power >> 8;
                            total += power;
                          }
                          return total;
                        }
                        """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            void k(int a[4], int b[4]) { a[0] = 1; b[0] += a[0]; }       | out a: i32[4], inout b: i32[4]
            void k(int *a, int i) { a[i] = 1; a[i] += a[0]; }            | i, inout a: i32[i + 1]
            void k(int *a, int c) { if (c) *a = 1; ++*a; }               | inout a: i32, in c: i32
            void k(int n, int *a) { while (n-- > 0) *a++ = 0; }          | n, out a: i32[n]
            void k(int n, int *a) { for (int i = n; i; i--) a[i] = 0; }  | n, out a: i32[n + 1]
            int k(int *t, int x) { return t[x & 15]; }                   | in t: i32[16], in x: i32, out result: i32
            void k(int *a, int *b) { a[*b] = 0; }                        | a_length, out a: i32[a_length], in b: i32
            int g[9]; void k(int *a) { a[*a] = 0; } int main() { k(g); } | a_length = 9, inout a: i32[a_length]
            void k(int n, int a[n]) { *a = 0; } int main() { int n = 5, a[5]; k(n, a); } | n = 5, out a: i32[n]
            float g = 2; void k(float *a) { *a = g; }                    | g: f32 = 2.0, out a: f32
            float g = 2; void k(float *a) { *a = g; } int main() { g++; } | out a: f32, in g: f32
            int k(void *d) { short *p = d; return p[3]; }                | in d: i16[4], out result: i32
            void k(int n, int *a) { for (int i = 1; i < n - 1; i++) a[i] = 0; } | n, out a: i32[n - 1]
            void k(a, n) short a[]; { while (n) a[--n] = 0; }            | n, out a: i16[n]
            """)
    void infersTheParameters(String source, String expected) throws IOException {
        String text = translate(source);
        assertEquals(
                expected,
                text.substring(text.indexOf("(\n") + 1, text.indexOf(",\n) {"))
                        .strip()
                        .replace("\n ", ""));
    }

    @Test
    void choosesTheKernels() throws IOException {
        String others = "void fill(int *x) { *x = 1; }\nint main() { int x; fill(&x); }\n";
        assertEquals(List.of("scale", "fill"), kernels(SCALE + others));
        assertEquals(List.of("kernel_a"), kernels(others + "void kernel_a(int *x) { *x = 2; }"));
        assertEquals(List.of("file"), kernels(others + "void file(int *x) { *x = 2; }"));
        assertEquals(List.of("main"), kernels("int main() { return 3; }"));
        assertEquals(List.of(), warnings.all());
    }

    @Test
    void refusesOnlyWhatTheKernelUses() throws IOException {
        assertEquals(List.of("scale"), kernels(SCALE + "void show(int *x) { end: goto end; }"));
        assertTrue(
                warnings.all().toString().contains("file.c:7:26: warning: `show` is left out"),
                warnings.all()::toString);
        Outcome named = run(write(
                "a.weft", "kernel scale from \"file.c\"; design D { run scale(3) on Mesh; data x = [1, 2, 7]; }"));
        assertEquals(List.of(), named.diagnostics());
        assertEquals("60 30 8", Workspace.output(named.results().get(0), "y"));
    }

    @Test
    void namesTheCandidatesWhenNoneHasTheName() throws IOException {
        write("file.c", SCALE + "void fill(int *x) { *x = 1; }");
        String error = run(write("a.weft", "kernel k from \"file.c\"; design D { run k on Mesh; }"))
                .diagnostics()
                .toString();
        assertTrue(error.contains("has no kernel `k`; choose from `scale`, `fill`"), error);
    }

    @Test
    void warnsWhereItDepartsFromTheFile() throws IOException {
        translate("""
                int seed = 7, a[4];
                void kernel(int *x, int *y) {
                #pragma unroll
                  while (*x) *y = seed++;
                }
                int main() { kernel(a, a); }
                """);
        assertEquals(
                Set.of(1, 4, 6),
                warnings.all().stream()
                        .map(warning -> warning.location().line())
                        .collect(Collectors.toSet()));
    }

    @Test
    void mapsABareFileWithItsOwnLines() throws IOException {
        Path file = write("-o x.c", SCALE + "void fill(int *x) { *x = 1; }");
        Outcome outcome = Workspace.run(new Request(Request.Stage.MAP, List.of(file))
                .withDesign("scale")
                .withParameters(Map.of("n", "5")));
        assertEquals(List.of(), outcome.diagnostics());
        MappedLoop loop = Workspace.loops(outcome.results().get(0)).get(0);
        assertEquals(new Location(file.toString(), 4, 3), loop.graph().location());
        assertTrue(loop.graph().operations().stream()
                .allMatch(operation -> operation.location().file().equals(file.toString())));
        assertTrue(loop.graph().operations().stream()
                .anyMatch(operation -> operation.name().equals("y.div1")
                        && operation.location().line() == 5));
    }

    @Test
    void widensOnlyTheDefaultArchitectureAndOnlyWhereItMust() throws IOException {
        Path narrow = write("narrow.c", "void k(float a[4]) { for (int i = 0; i < 4; i++) a[i] *= 3; }");
        Path wide = write("wide.c", Files.readString(narrow).replace("float", "double"));
        Outcome widened = run(wide);

        assertEquals(
                32,
                Workspace.loops(run(narrow).results().get(0)).get(0).fabric().width());
        assertEquals(
                64, Workspace.loops(widened.results().get(0)).get(0).fabric().width());
        assertTrue(widened.diagnostics().toString().contains("runs on `Mesh(width = 64)`"));
        assertTrue(Workspace.run(new Request(Request.Stage.MAP, List.of(wide)).withArchitecture("Mesh"))
                .hasErrors());
    }

    @Test
    void locatesFaultsInHeadersAndFollowsTheirChanges() throws IOException {
        Files.createDirectory(folder.resolve("é dir"));
        Path header = write("é dir/h.h", "\nstatic int f(int x) { return 6 / x; }");
        write("file.c", "#include \"é dir/h.h\"\nint k(int x) { return f(x); }");
        Path design = write("a.weft", "kernel k from \"file.c\"; design D { run k on Mesh; data x = 0; }");
        Outcome outcome = run(design);
        assertEquals(
                new Location(header.toString(), 2, 23),
                outcome.diagnostics().get(0).location());
        assertTrue(outcome.files().containsAll(List.of(header, folder.resolve("file.c"))));
        write("é dir/h.h", "static int f(int x) { return }");
        assertTrue(run(design).files().contains(header));
        write("é dir/h.h", "static int f(int x) { return x + 4; }");
        assertEquals("4", Workspace.output(run(design).results().get(0), "result"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int i, t; for (i = 0; i < n; i++) { t = a[i] * b[i]; y[i] = t + 1; }",
                "for (unsigned long i = 0; i != n; ++i) *(y + i) = a[i] * b[i] + 1;",
                "for (unsigned char i = 0; i < n; i++) y[i] = a[i] * b[i] + 1;",
                "while (n--) *y++ = *a++ * *b++ + 1;",
                "for (int *end = y + n; y < end; y++, a++, b++) *y = *a * *b + 1;"
            })
    void pipelinesAsWellAsWeftText(String body) throws IOException {
        write("file.c", "void k(int n, int *a, int *b, int *y) { " + body + " }");
        String design = "design D { run k(20) on CrossbarMesh; }";
        DesignResult written = Workspace.verified("kernel k(n, in a: i32[n], in b: i32[n], out y: i32[n]) {"
                + " for i in 0..<n { y[i] = a[i] * b[i] + 1; } }" + design);
        DesignResult imported = run(write("a.weft", "kernel k from \"file.c\";" + design))
                .results()
                .get(0);
        assertEquals(Workspace.output(written, "y"), Workspace.output(imported, "y"));
        assertEquals(Workspace.metric(written, "mii"), Workspace.metric(imported, "mii"));
        assertEquals(
                Workspace.loops(written).get(0).graph().operations().size(),
                Workspace.loops(imported).get(0).graph().operations().size());
    }

    @Test
    void readsCxxThatIsWrittenLikeC() throws IOException {
        Path file = write("file.cpp", """
                static int half(int x) { return x / 2; }
                static float half(float x) { return x / 2; }
                extern "C" float k() {
                  bool odd = true;
                  int a = 7, b = 1;
                  return half(odd ? a : b) + half(static_cast<float>(++a - b)) + int(1.5);
                }
                """);
        assertEquals("7.5", Workspace.output(run(file).results().get(0), "result"));
    }

    @Test
    void leavesTheEditorWorking() throws IOException {
        EditingServices services = new EditingServices(Extensions.onClassPath(), TextFiles::read);
        Path file = folder.resolve("a.weft");
        String text = "import \"file.c\"; kernel k from \"file.c\"; design D { run k(n = 4) on Mesh; data x = 1; }"
                .replace("= 1", "= fill(1)");
        for (String source : List.of(SCALE, "void scale(")) {
            write("file.c", source);
            List<Problem> problems = services.problems(file, text, Cancellation.NEVER);
            assertEquals(source.equals(SCALE), problems.isEmpty(), problems::toString);
            assertTrue(problems.stream().allMatch(problem -> problem.message().startsWith("file.c:1: ")));
            for (String word : List.of("k(", "n =", "x =", "file.c")) {
                services.hover(file, text, text.indexOf(word));
                services.complete(file, text, text.indexOf(word));
            }
            assertEquals(
                    folder.resolve("file.c"),
                    services.definition(file, text, text.lastIndexOf("file.c"))
                            .orElseThrow()
                            .file());
        }
    }
}
